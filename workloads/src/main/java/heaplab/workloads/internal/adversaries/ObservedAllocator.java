package heaplab.workloads.internal.adversaries;

/** An allocator as an adaptive adversary sees it. Ids are small and recycled, as those of events are. */
public interface ObservedAllocator {
    /** Places a block, which must then stay where it is, and returns its address. */
    long allocate(int id, long size);

    void free(int id);
}
