package heaplab.allocators.internal.planned;

import heaplab.allocators.AllocatorContext;
import heaplab.allocators.Layout;
import heaplab.allocators.Machine;
import heaplab.allocators.Memory;
import heaplab.allocators.UnsupportedException;
import heaplab.specs.Option;
import heaplab.specs.Sizes;

/**
 * The size and number of a scheme's equal cells, from its options, or else from the workload's largest request and peak
 * of live blocks.
 *
 * @param counted whether the user gave the count
 */
record CellPlan(String scheme, Layout layout, long size, long count, boolean counted) {
    static final Option<Long> SIZE =
            Option.size("size", "0", 0, Machine.LARGEST_HEAP, "bytes in each cell; 0: the workload's largest request");
    static final Option<Long> COUNT = Option.integer(
            "count", 0, 0, 1L << 33, "how many cells; 0: the workload's peak, or all that a heap of stated size holds");

    static CellPlan of(String scheme, AllocatorContext context) {
        Layout layout = context.layout();
        long bytes = context.options().get(SIZE);
        long given = context.options().get(COUNT);
        long size = layout.blockSize(
                bytes > 0 ? layout.scale(bytes) : context.demand().largestRequest(), Memory.WORD, Memory.WORD);
        long count = given > 0 ? given : Math.max(1, context.demand().peakLiveObjects());
        if (count > layout.scale(layout.largestHeap()) / size) {
            throw new UnsupportedException(scheme + " would need " + count + " cells of "
                    + Sizes.format(layout.units(size)) + ", more than the largest heap; it suits objects of one size");
        }
        return new CellPlan(scheme, layout, size, count, given > 0);
    }

    void checkFits(long request) {
        if (request > size) {
            throw new UnsupportedException("a request for " + layout.units(request) + " bytes is larger than the "
                    + layout.units(size) + "-byte cells of " + scheme + "; raise its size, or leave that option out");
        }
    }
}
