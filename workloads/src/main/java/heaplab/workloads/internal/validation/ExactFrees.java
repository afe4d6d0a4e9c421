package heaplab.workloads.internal.validation;

/** One of heaplab's own workloads, which can say that its frees need not be checked by a second reachability oracle. */
public interface ExactFrees {
    /** Whether the frees of a pointer graph come from the oracle as it plays, and not from a file or a user's code. */
    boolean hasExactFrees();
}
