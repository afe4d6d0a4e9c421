package heaplab.collectors.internal.refcount;

/** When counts are brought up to date, and when a count of zero frees its object. */
interface Counting {
    /** The write barrier, and the store. */
    void write(long object, int slot, long target);

    void rootWritten(int root, long before, long after);

    /** Does whatever is due before an allocation. */
    default void beforeAllocation() {}

    /** Takes note of a new object, and returns the flags that its header starts with. */
    default long born(long object, int slots) {
        return 0;
    }

    /** Applies all deferred updates, and frees every object whose count is then zero. */
    void flush();
}
