package heaplab.workloads.internal.generators;

import heaplab.specs.Option;
import heaplab.workloads.Events;
import heaplab.workloads.Workload;
import heaplab.workloads.WorkloadType;
import heaplab.workloads.internal.distributions.Distribution;
import heaplab.workloads.internal.distributions.RandomSource;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** Calls and returns. The depth is an Ehrenfest walk: the deeper the stack, the likelier a return. */
public record CallFrames(long depth, int locals, Distribution sizes, long count) implements Workload {
    private static final Option<Long> DEPTH = Option.integer("depth", 500, 1, 1 << 24, "the mean depth of the stack");
    private static final Option<Long> LOCALS = Option.integer("locals", 4, 1, 1 << 20, "the mean blocks in a frame");
    private static final Option<Distribution> SIZE = CommonOptions.size("loguniform(16,512)");
    private static final Option<Long> COUNT = CommonOptions.count(200_000);

    public static final WorkloadType TYPE = new WorkloadType(
            "call-frames",
            "Nested calls, each a region whose blocks are freed strictly last in, first out",
            List.of(DEPTH, LOCALS, SIZE, COUNT),
            o -> new CallFrames(o.get(DEPTH), o.get(LOCALS).intValue(), o.get(SIZE), o.get(COUNT)));

    @Override
    public void play(long seed, Events events) {
        RandomSource random = new RandomSource(seed);
        BlockRequests blocks = new BlockRequests(events, sizes, random.fork());
        IntArrayList stack = new IntArrayList();
        IntArrayList frameStarts = new IntArrayList();
        while (blocks.allocations() < count || !frameStarts.isEmpty()) {
            if (blocks.allocations() < count && random.between(1, 2 * depth) > frameStarts.size()) {
                events.enterRegion();
                frameStarts.push(stack.size());
                for (long left = random.between(1, 2L * locals - 1); left > 0 && blocks.allocations() < count; left--) {
                    stack.push(blocks.allocate());
                }
            } else {
                int start = frameStarts.popInt();
                while (stack.size() > start) {
                    blocks.free(stack.popInt());
                }
                events.exitRegion();
            }
        }
    }
}
