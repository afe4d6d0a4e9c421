package heaplab.workloads.internal.programs;

import heaplab.specs.Option;
import heaplab.specs.Options;
import heaplab.workloads.Events;
import heaplab.workloads.Workload;
import heaplab.workloads.WorkloadType;
import heaplab.workloads.internal.Limits;
import heaplab.workloads.internal.generators.CommonOptions;
import heaplab.workloads.internal.generators.Unseeded;
import java.util.List;

/** After Boehm's GCBench: one tree lives throughout while others, of several depths, are built, walked and dropped. */
public final class BinaryTrees extends PointerProgram {
    private enum Order {
        BOTTOM_UP,
        TOP_DOWN
    }

    private static final Option<Long> DEPTH = Option.integer("depth", 12, 0, 23, "the depth of the long-lived tree");
    private static final Option<Long> SIZE = Option.size("size", "32", SMALLEST, 1 << 30, "the bytes in a node");
    private static final Option<Order> ORDER =
            Option.choice("order", Order.BOTTOM_UP, "children first, or parents first with old-to-young stores");
    private static final Option<Long> COUNT = CommonOptions.roughCount(250_000);

    public static final WorkloadType TYPE = new WorkloadType(
            "binary-trees",
            "Complete binary trees are built, walked and dropped beside a long-lived one",
            List.of(DEPTH, SIZE, ORDER, COUNT),
            BinaryTrees::workload);

    private static final int DEPTH_STEP = 4;

    private final long size;
    private final Order order;

    private BinaryTrees(Options options, Events events) {
        super(0, events);
        size = options.get(SIZE);
        order = options.get(ORDER);
    }

    private static Workload workload(Options options) {
        int depth = options.get(DEPTH).intValue();
        Limits.checkLiveObjects(4L << depth);
        return new Unseeded(events -> new BinaryTrees(options, events).run(depth, options.get(COUNT)));
    }

    private void run(int deepest, long count) {
        long longLived = build(deepest);
        int shallowest = deepest == 0 ? 0 : 1 + (deepest - 1) % DEPTH_STEP;
        while (heap.allocations() < count) {
            // Every depth gets about as many nodes as the deepest tree has.
            for (int depth = shallowest; depth <= deepest; depth += DEPTH_STEP) {
                for (int trees = 1 << (deepest - depth); trees > 0 && heap.allocations() < count; trees--) {
                    long tree = build(depth);
                    walk(tree);
                    heap.dropRoot(tree);
                }
            }
        }
        walk(longLived);
    }

    private long build(int depth) {
        if (depth == 0) {
            return allocate(size, 2);
        }
        if (order == Order.TOP_DOWN) {
            long node = allocate(size, 2);
            store(node, 0, build(depth - 1));
            store(node, 1, build(depth - 1));
            return node;
        }
        long left = build(depth - 1);
        long right = build(depth - 1);
        long node = allocate(size, 2);
        store(node, 0, left);
        store(node, 1, right);
        return node;
    }

    private void walk(long node) {
        long left = heap.load(node, 0);
        if (left != NULL) {
            walk(left);
            walk(heap.load(node, 1));
        }
    }
}
