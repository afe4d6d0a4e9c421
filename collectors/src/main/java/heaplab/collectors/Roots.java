package heaplab.collectors;

/**
 * The program's variables, numbered from 0. Each holds a reference or is null. An access is counted work unless it
 * finds a null, so that variables that are no longer in use cost nothing.
 */
public interface Roots {
    /** How many variables there are. */
    int size();

    /** The reference in a variable, or {@link heaplab.allocators.Memory#NULL}. */
    long get(int root);

    /** Updates a variable whose object has moved. */
    void set(int root, long object);
}
