package heaplab.allocators;

/**
 * A workload's largest request and peak of live blocks, for allocators that are sized in advance, such as pools.
 *
 * @param largestRequest the largest size that will reach {@link Allocator#allocate}
 * @param peakLiveObjects the most blocks alive at once
 */
public record Demand(long largestRequest, long peakLiveObjects) {}
