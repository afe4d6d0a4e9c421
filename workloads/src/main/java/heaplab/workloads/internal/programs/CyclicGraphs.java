package heaplab.workloads.internal.programs;

import heaplab.specs.Option;
import heaplab.specs.Options;
import heaplab.workloads.Events;
import heaplab.workloads.WorkloadType;
import heaplab.workloads.internal.distributions.Distribution;
import heaplab.workloads.internal.generators.CommonOptions;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/** A table of graphs, each a ring with random chords, so that plain reference counting reclaims next to nothing. */
public final class CyclicGraphs extends PointerProgram {
    private static final Option<Long> GRAPHS = Option.integer("graphs", 250, 1, 1 << 24, "graphs in the table");
    private static final Option<Long> NODES = Option.integer("nodes", 20, 1, 1 << 24, "the mean nodes in a new graph");
    private static final Option<Long> CHORDS =
            Option.integer("chords", 2, 1, 1024, "a node's pointers beside the ring's");
    private static final Option<Double> SHARED =
            Option.number("shared", 0.2, 0, 0.9, "the share of new graphs that point to an older one");
    private static final Option<Long> MUTATIONS =
            Option.integer("mutations", 8, 0, 1 << 20, "changes to old graphs for each new graph");
    private static final Option<Distribution> SIZE = CommonOptions.size("uniform(32,96)");
    private static final Option<Long> COUNT = CommonOptions.roughCount(200_000);

    public static final WorkloadType TYPE = new WorkloadType(
            "cyclic-graphs",
            "Rings with chords are built, rewired and dropped: garbage that holds itself",
            List.of(
                    GRAPHS,
                    NODES,
                    CHORDS,
                    SHARED,
                    MUTATIONS,
                    SIZE,
                    WeakAndFinalizable.WEAK,
                    WeakAndFinalizable.FINALISERS,
                    COUNT),
            options -> (seed, events) -> new CyclicGraphs(options, seed, events).run(options));

    private static final int NEXT = 0;
    private static final int LONGEST_WALK = 8;

    private final int nodes;
    private final int chords;
    private final Distribution sizes;
    private final WeakAndFinalizable weakAndFinalizable;
    private final LongArrayList ring = new LongArrayList();

    private CyclicGraphs(Options options, long seed, Events events) {
        super(seed, events);
        nodes = options.get(NODES).intValue();
        chords = options.get(CHORDS).intValue();
        sizes = options.get(SIZE);
        weakAndFinalizable = new WeakAndFinalizable(options, heap, random.fork(), options.get(GRAPHS) * nodes);
    }

    private void run(Options options) {
        int graphs = options.get(GRAPHS).intValue();
        double shared = options.get(SHARED);
        long mutations = options.get(MUTATIONS);
        long count = options.get(COUNT);
        long table = allocate(0, graphs);
        for (int i = 0; i < graphs && heap.allocations() < count; i++) {
            store(table, i, build());
        }
        while (heap.allocations() < count) {
            long graph = build();
            if (random.chance(shared)) {
                heap.write(graph, chords, heap.load(table, random.below(graphs)));
            }
            store(table, random.below(graphs), graph);
            for (long i = 0; i < mutations; i++) {
                mutate(heap.load(table, random.below(graphs)));
            }
        }
    }

    private long node() {
        return weakAndFinalizable.watch(allocate(sizes, 1 + chords));
    }

    private long build() {
        long first = node();
        ring.clear();
        ring.add(first);
        for (int left = about(nodes); left > 1; left--) {
            long node = node();
            store(ring.topLong(), NEXT, node);
            ring.add(node);
        }
        heap.write(ring.topLong(), NEXT, first);
        for (int i = 0; i < ring.size(); i++) {
            for (int chord = 1; chord <= chords; chord++) {
                heap.write(ring.getLong(i), chord, ring.getLong(random.below(ring.size())));
            }
        }
        return first;
    }

    /** Moves a chord or, one time in four, splices a new node into the ring. */
    private void mutate(long graph) {
        long node = walk(graph);
        if (random.chance(0.25)) {
            long added = node();
            heap.write(added, NEXT, heap.load(node, NEXT));
            store(node, NEXT, added);
        } else {
            heap.write(node, 1 + random.below(chords), walk(node));
        }
    }

    private long walk(long from) {
        long node = from;
        for (int steps = random.below(LONGEST_WALK); steps > 0; steps--) {
            node = heap.load(node, NEXT);
        }
        return node;
    }
}
