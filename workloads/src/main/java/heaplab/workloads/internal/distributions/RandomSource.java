package heaplab.workloads.internal.distributions;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Seeded random numbers that are the same on every JDK. Only the generator's raw words are used, which its algorithm
 * fixes, so that a new version of the library cannot change a workload either.
 */
public final class RandomSource {
    private final XoRoShiRo128PlusPlus words;

    public RandomSource(long seed) {
        SplitMix64 mixer = new SplitMix64(seed);
        words = new XoRoShiRo128PlusPlus(mixer.nextLong(), mixer.nextLong());
    }

    /** A stream of its own, so that changing how lifetimes are drawn leaves the sizes as they were. */
    public RandomSource fork() {
        return new RandomSource(words.nextLong());
    }

    /** Uniform between 0 and 1, and never either. */
    public double fraction() {
        return ((words.nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    public boolean chance(double probability) {
        return fraction() < probability;
    }

    /** Uniform from 0 to {@code bound - 1}. */
    public int below(int bound) {
        return (int) between(0, bound - 1L);
    }

    /** Uniform from {@code low} to {@code high}, both included. */
    public long between(long low, long high) {
        long span = high - low + 1;
        long bits;
        long remainder;
        do {
            bits = words.nextLong() >>> 1;
            remainder = bits % span;
        } while (bits - remainder + (span - 1) < 0); // the last, partial run of remainders would favour the low ones
        return low + remainder;
    }

    /** Standard normal, by the Box-Muller transform. */
    double gaussian() {
        return StrictMath.sqrt(-2 * StrictMath.log(fraction())) * StrictMath.cos(2 * StrictMath.PI * fraction());
    }

    /** Rounds up as often as the fraction says, which leaves the mean as it was. The result is at least 1. */
    long round(double value) {
        return Math.max(1, Math.min(Distribution.LARGEST, (long) (value + fraction())));
    }
}
