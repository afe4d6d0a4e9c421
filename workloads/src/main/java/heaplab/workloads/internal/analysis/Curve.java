package heaplab.workloads.internal.analysis;

import heaplab.workloads.internal.analysis.Histogram.Bin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;

/**
 * A distribution as observed. It is Kaplan and Meier's estimate, so a block that is still alive at the end (a censored
 * lifetime) counts only for the ages that it reached. Where nothing is censored, as with sizes, it is the plain share.
 */
public final class Curve {
    private static final double ROUNDING = 1e-9;

    /** A bin of values, and the share of the distribution that lies in it. */
    public record Step(Bin bin, double share) {}

    /** The values from a power of two up to the next: how many were seen, and their sum. */
    public record Octave(long from, long to, long count, long sum) {}

    private final List<Bin> bins;
    private final List<Step> steps = new ArrayList<>();
    private final long observations;
    /** For each bin's index, the share of values beyond that bin. */
    private final double[] beyond;
    /** Past this bin so few are left under observation that a single death would move the curve. */
    private final int lastSound;

    Curve(Histogram histogram) {
        bins = histogram.bins();
        observations = bins.stream().mapToLong(bin -> bin.count + bin.censored).sum();
        beyond = new double[bins.isEmpty() ? 1 : bins.get(bins.size() - 1).index + 1];
        long atRisk = observations;
        double surviving = 1;
        int filled = 0;
        int sound = 0;
        for (Bin bin : bins) {
            Arrays.fill(beyond, filled, bin.index, surviving);
            filled = bin.index;
            if (bin.count > 0) {
                double before = surviving;
                surviving *= (double) (atRisk - bin.count) / atRisk;
                steps.add(new Step(bin, before - surviving));
            }
            sound = atRisk >= Math.min(20, observations / 100) ? bin.index : sound;
            atRisk -= bin.count + bin.censored;
        }
        beyond[filled] = surviving;
        lastSound = sound;
    }

    /** The share of values that are more than {@code value}, to within its bin. */
    public double above(long value) {
        return beyondBin(Histogram.indexOf(value));
    }

    /** The least value that this share does not exceed, if observation went on for long enough to tell. */
    public OptionalLong quantile(double share) {
        return steps.stream()
                .map(Step::bin)
                .filter(bin -> 1 - beyond[bin.index] >= share - ROUNDING)
                .mapToLong(bin -> bin.sum / bin.count)
                .findFirst();
    }

    public OptionalLong least() {
        return steps.stream().mapToLong(step -> step.bin.least).min();
    }

    public OptionalLong most() {
        return steps.stream().mapToLong(step -> step.bin.most).max();
    }

    /** How many values are known, and not censored. */
    public long count() {
        return bins.stream().mapToLong(Bin::count).sum();
    }

    public long censored() {
        return observations - count();
    }

    /** The mean of the known values, or NaN. */
    public double mean() {
        return bins.stream().mapToDouble(bin -> (double) bin.sum).sum() / (double) count();
    }

    /** The greatest value or age that anything reached, to within its bin. */
    public long horizon() {
        return Math.max(most().orElse(0), Histogram.startOf(beyond.length - 1));
    }

    /** The most frequent of the values that have a bin to themselves. */
    public List<Step> commonest(int howMany) {
        return steps.stream()
                .filter(step -> step.bin.isOneValue())
                .sorted(Comparator.comparingLong(step -> -step.bin.count))
                .limit(howMany)
                .toList();
    }

    /** Every octave from the least value's to the greatest's. Zero is an octave by itself. */
    public List<Octave> octaves() {
        long[] counts = new long[Long.SIZE];
        long[] sums = new long[Long.SIZE];
        for (Step step : steps) {
            counts[octaveOf(step.bin.least)] += step.bin.count;
            sums[octaveOf(step.bin.least)] += step.bin.sum;
        }
        List<Octave> octaves = new ArrayList<>();
        for (int i = octaveOf(least().orElse(1)); i <= octaveOf(most().orElse(0)); i++) {
            octaves.add(new Octave(i == 0 ? 0 : 1L << (i - 1), (1L << i) - 1, counts[i], sums[i]));
        }
        return octaves;
    }

    /** The Kolmogorov-Smirnov distance: the widest gap between the two curves, over the values that this one saw. */
    public double distanceTo(Curve other) {
        double widest = 0;
        for (int index = 0; index <= lastSound; index++) {
            widest = Math.max(widest, Math.abs(beyond[index] - other.beyondBin(index)));
        }
        return widest;
    }

    static int octaveOf(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(value);
    }

    /** The mean, with all values past {@code cap} taken as that. */
    double meanUpTo(long cap) {
        return shareNeverSeen() * (double) cap
                + steps.stream()
                        .mapToDouble(step -> step.share * Math.min((double) cap, step.bin.mean()))
                        .sum();
    }

    /** The share that lies past the horizon. */
    double shareNeverSeen() {
        return beyond[beyond.length - 1];
    }

    long observations() {
        return observations;
    }

    List<Bin> bins() {
        return bins;
    }

    List<Step> steps() {
        return steps;
    }

    private double beyondBin(int index) {
        return beyond[Math.min(index, beyond.length - 1)];
    }
}
