package heaplab.workloads.internal.analysis;

import heaplab.specs.BadInputException;
import heaplab.workloads.Events;
import heaplab.workloads.Workload;
import heaplab.workloads.internal.distributions.Distribution;
import heaplab.workloads.internal.distributions.RandomSource;
import heaplab.workloads.internal.generators.DeathSchedule;
import heaplab.workloads.internal.validation.Validator;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** The (size, lifetime) pairs of a workload in a random order: what is lost is the program's phases and locality. */
public record Shuffled(Workload source) implements Workload {
    /** Two longs a block, plus an allowance for array growth and for the rest of the run. */
    private static final long MOST_BLOCKS =
            Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 64);

    @Override
    public void play(long seed, Events events) {
        Pairs pairs = new Pairs();
        Validator.play(source, seed, pairs);
        int count = pairs.sizes.size();
        // The source drew from this seed too. Its complement gives an order that is independent of those draws.
        RandomSource random = new RandomSource(~seed);
        DeathSchedule schedule = new DeathSchedule(events, count + 1L);
        for (int left = count; left > 0; left--) {
            int chosen = random.below(left);
            long size = pairs.sizes.set(chosen, pairs.sizes.getLong(left - 1));
            long lifetime = pairs.lifetimes.set(chosen, pairs.lifetimes.getLong(left - 1));
            schedule.tick(size, lifetime == Distribution.FOREVER ? lifetime : Math.min(lifetime, left));
        }
        schedule.freeDue();
    }

    @Override
    public String name() {
        return source.name() + " (shuffled)";
    }

    private static final class Pairs extends LifetimeTracker {
        final LongArrayList sizes = new LongArrayList();
        final LongArrayList lifetimes = new LongArrayList();

        @Override
        void born(long tick, long size) {
            if (tick >= MOST_BLOCKS) {
                throw new BadInputException("shuffling is past its limit of " + MOST_BLOCKS
                        + " allocations in a JVM of this size; raise -Xmx in JAVA_OPTS");
            }
            sizes.add(size);
            lifetimes.add(Distribution.FOREVER);
        }

        @Override
        void died(long birth, long size, long lifetime) {
            lifetimes.set((int) birth, lifetime);
        }
    }
}
