package heaplab.workloads.internal.generators;

import heaplab.specs.Option;
import heaplab.specs.Options;
import heaplab.workloads.Events;
import heaplab.workloads.Workload;
import heaplab.workloads.WorkloadType;
import heaplab.workloads.internal.Limits;
import heaplab.workloads.internal.distributions.Distribution;
import heaplab.workloads.internal.distributions.DistributionParser;
import heaplab.workloads.internal.distributions.RandomSource;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** A server: each request is a region of temporaries, and sessions live on outside all regions. */
public final class Requests implements Workload {
    private static final Option<Distribution> TEMPORARIES = DistributionParser.sizeOption(
            "temporaries", "uniform(1,999)", "the distribution of the number of blocks that a request allocates");
    private static final Option<Double> EARLY =
            Option.number("early", 0.5, 0, 1, "the share of temporaries that die before their request ends");
    private static final Option<Long> SESSIONS =
            Option.integer("sessions", 1500, 0, 1 << 26, "long-lived blocks, outside all regions");
    private static final Option<Long> TURNOVER =
            Option.integer("turnover", 1, 0, 1 << 20, "sessions that are replaced after each request");
    private static final Option<Distribution> SIZE = CommonOptions.size("loguniform(16,512)");
    private static final Option<Long> COUNT = CommonOptions.count(200_000);

    public static final WorkloadType TYPE = new WorkloadType(
            "requests",
            "Each request is a region whose temporaries are all dead by its end",
            List.of(TEMPORARIES, EARLY, SESSIONS, TURNOVER, SIZE, COUNT),
            Requests::new);

    private final Distribution temporaries;
    private final double early;
    private final int sessionCount;
    private final long turnover;
    private final Distribution sizes;
    private final long count;

    private Requests(Options options) {
        temporaries = options.get(TEMPORARIES);
        early = options.get(EARLY);
        count = options.get(COUNT);
        sessionCount = (int) Math.min(count, options.get(SESSIONS));
        turnover = sessionCount == 0 ? 0 : options.get(TURNOVER);
        sizes = options.get(SIZE);
        Limits.checkLiveObjects(sessionCount);
    }

    @Override
    public void play(long seed, Events events) {
        RandomSource random = new RandomSource(seed);
        BlockRequests blocks = new BlockRequests(events, sizes, random.fork());
        int[] sessions = new int[sessionCount];
        for (int i = 0; i < sessions.length; i++) {
            sessions[i] = blocks.allocate();
        }
        IntArrayList held = new IntArrayList();
        while (blocks.allocations() < count) {
            events.enterRegion();
            long wanted = Math.max(1, temporaries.draw(random, blocks.allocations()));
            serve(Math.min(wanted, count - blocks.allocations()), held, blocks, random);
            events.exitRegion();
            for (long i = 0; i < turnover && blocks.allocations() < count; i++) {
                int session = random.below(sessions.length);
                blocks.free(sessions[session]);
                sessions[session] = blocks.allocate();
            }
        }
    }

    private void serve(long allocations, IntArrayList held, BlockRequests blocks, RandomSource random) {
        for (long i = 0; i < allocations; i++) {
            held.push(blocks.allocate());
            if (random.chance(early)) {
                blocks.free(held.set(random.below(held.size()), held.topInt()));
                held.popInt();
            }
        }
        while (!held.isEmpty()) {
            blocks.free(held.popInt());
        }
    }
}
