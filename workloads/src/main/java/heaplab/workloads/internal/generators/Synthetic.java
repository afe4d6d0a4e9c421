package heaplab.workloads.internal.generators;

import heaplab.specs.Option;
import heaplab.workloads.Events;
import heaplab.workloads.Workload;
import heaplab.workloads.WorkloadType;
import heaplab.workloads.internal.distributions.Distribution;
import heaplab.workloads.internal.distributions.DistributionParser;
import heaplab.workloads.internal.distributions.RandomSource;
import java.util.List;

/** Knuth's simulation: each tick frees the blocks that are due, then allocates one of a random size and lifetime. */
public record Synthetic(Distribution sizes, Distribution lifetimes, long count, double pinned) implements Workload {
    static final Option<Long> COUNT = CommonOptions.count(200_000);
    static final Option<Distribution> SIZE = CommonOptions.size("uniform(16,512)");
    static final Option<Double> PINNED =
            Option.number("pinned", 0, 0, 1, "the share of blocks that are pinned for life");
    private static final Option<Distribution> LIFETIME = DistributionParser.lifetimeOption(
            "lifetime", "exponential(2000)", "the distribution of lifetimes, in allocations");

    public static final WorkloadType TYPE = new WorkloadType(
            "synthetic",
            "Blocks with any distribution of sizes and of lifetimes",
            List.of(SIZE, LIFETIME, COUNT, PINNED),
            o -> new Synthetic(o.get(SIZE), o.get(LIFETIME), o.get(COUNT), o.get(PINNED)));

    @Override
    public void play(long seed, Events events) {
        RandomSource sizeRandom = new RandomSource(seed);
        RandomSource lifetimeRandom = sizeRandom.fork();
        RandomSource pinRandom = sizeRandom.fork();
        DeathSchedule schedule = new DeathSchedule(events, count);
        for (long tick = 0; tick < count; tick++) {
            long size = sizes.draw(sizeRandom, tick);
            int id = schedule.tick(size, lifetimes.draw(lifetimeRandom, tick, size));
            if (pinned > 0 && pinRandom.chance(pinned)) {
                events.pin(id);
            }
        }
    }
}
