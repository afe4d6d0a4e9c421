package heaplab.workloads.internal.analysis;

import heaplab.specs.BadInputException;
import heaplab.workloads.Workload;
import heaplab.workloads.Workloads;
import heaplab.workloads.internal.Limits;
import heaplab.workloads.internal.distributions.Distribution;
import heaplab.workloads.internal.distributions.DistributionParser;
import heaplab.workloads.internal.distributions.RandomSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The {@code synthetic} spec nearest to a workload, judged by playing it.
 *
 * @param original the workload's summary
 * @param fitted the summary of the spec, as played
 */
public record Fit(String sizes, String lifetimes, WorkloadSummary original, WorkloadSummary fitted) {
    private static final int DRAWS = 40_000;
    private static final double NEAR = 0.015;
    private static final double NEAR_MEAN = 0.05;
    private static final double APART = 0.1;
    private static final int SIZE_CLASSES = 3;
    private static final int PERIODS = 20;
    private static final long LARGE_BYTES = 1 << 20;

    /** How close a fitted workload is to its original, by the worst of its three distances. */
    public enum Quality {
        CLOSE,
        ROUGH,
        POOR
    }

    public static Fit of(Workload workload, long seed) {
        WorkloadSummary original = WorkloadSummary.of(workload, seed);
        if (original.sizes().count() == 0) {
            throw new BadInputException(workload.name() + " has no allocations to fit");
        }
        try {
            Limits.checkRequest(original.profile().largestRequest(), 0);
        } catch (BadInputException e) {
            throw e.at(workload.name() + ": no spec like it could be run");
        }
        String sizes = nearest(original.sizes(), spec -> bounded(spec, original.sizes()));
        String lifetimes = lifetimes(original);
        // On a generator's own seed the spec would draw the same random numbers, and the fit would look too good.
        long trialSeed = workload.isSeeded() ? seed + 1 : seed;
        WorkloadSummary fitted = WorkloadSummary.of(Workloads.parse(spec(sizes, lifetimes, original)), trialSeed);
        return new Fit(sizes, lifetimes, original, fitted);
    }

    public String spec() {
        return spec(sizes, lifetimes, original);
    }

    public double sizeDistance() {
        return Math.max(
                original.sizes().distanceTo(fitted.sizes()), fitted.sizes().distanceTo(original.sizes()));
    }

    public double lifetimeDistance() {
        return original.lifetimes().distanceTo(fitted.lifetimes());
    }

    /** The area between the two curves of live bytes, as a share of the area under the higher. It shows phases. */
    public double liveBytesDistance() {
        double[] theirs = areas(original.liveBytes());
        double[] ours = areas(fitted.liveBytes());
        double between = 0;
        double under = 0;
        for (int i = 0; i < PERIODS; i++) {
            between += Math.abs(theirs[i] - ours[i]);
            under += Math.max(theirs[i], ours[i]);
        }
        return under == 0 ? 0 : between / under;
    }

    public Quality quality() {
        double worst = Math.max(Math.max(sizeDistance(), lifetimeDistance()), liveBytesDistance());
        return worst <= 0.1 ? Quality.CLOSE : worst <= 0.3 ? Quality.ROUGH : Quality.POOR;
    }

    /** Sums live bytes over a few long periods, so that random differences between seeds average out. */
    private static double[] areas(List<WorkloadSummary.Stretch> stretches) {
        double[] areas = new double[PERIODS];
        for (int i = 0; i < stretches.size(); i++) {
            areas[i * PERIODS / stretches.size()] += (double) stretches.get(i).peakLiveBytes();
        }
        return areas;
    }

    private static String spec(String sizes, String lifetimes, WorkloadSummary original) {
        return "synthetic:size=" + sizes + ",lifetime=" + lifetimes + ",count="
                + original.sizes().count();
    }

    /** Caps a long-tailed distribution, which could otherwise draw a size past the limit for a request. */
    private static String bounded(String spec, Curve sizes) {
        long largest = sizes.most().orElse(0);
        boolean endless = !spec.matches("(constant|table|uniform|loguniform)\\(.*");
        return spec.startsWith("pareto") || (endless && largest > LARGE_BYTES)
                ? "truncated(" + spec + "," + Math.max(1, sizes.least().orElse(0)) + "," + largest + ")"
                : spec;
    }

    /** One distribution, unless sizes that account for a good share of the bytes have lifetimes of their own. */
    private static String lifetimes(WorkloadSummary original) {
        List<String> parts = new ArrayList<>();
        List<Long> limits = classLimits(original);
        long smallest = 0;
        for (int i = 0; i + 1 < limits.size(); i++) {
            long limit = limits.get(i);
            Curve below = original.lifetimes(smallest, limit);
            Curve above = original.lifetimes(limit + 1, limits.get(i + 1));
            if (below.distanceTo(above) > APART + 2 * Math.max(noise(below), noise(above))) {
                parts.add(nearest(below, UnaryOperator.identity()) + ":" + limit);
                smallest = limit + 1;
            }
        }
        parts.add(nearest(original.lifetimes(smallest, Long.MAX_VALUE), UnaryOperator.identity()));
        return parts.size() == 1 ? parts.get(0) : "by-size(" + String.join(",", parts) + ")";
    }

    /** Cuts the sizes, at powers of two, where the bytes requested pass each third of their total. */
    private static List<Long> classLimits(WorkloadSummary original) {
        List<Curve.Octave> octaves = original.sizes().octaves();
        double classBytes = (double) original.profile().bytesRequested() / SIZE_CLASSES;
        List<Long> limits = new ArrayList<>();
        long sum = 0;
        long lastFilled = -1;
        for (Curve.Octave octave : octaves) {
            boolean passes = (double) (sum + octave.sum()) > classBytes * (limits.size() + 1);
            if (passes && octave.count() > 0 && lastFilled >= 0 && limits.size() < SIZE_CLASSES - 1) {
                limits.add(lastFilled);
            }
            sum += octave.sum();
            lastFilled = octave.count() > 0 ? octave.to() : lastFilled;
        }
        limits.add(lastFilled);
        return limits;
    }

    private static String nearest(Curve curve, UnaryOperator<String> adjustment) {
        List<String> candidates = curve.count() == 0 ? List.of() : DistributionFamilies.candidates(curve);
        return candidates.stream()
                .map(adjustment)
                .filter(spec -> isNear(spec, curve))
                .findFirst()
                .orElseGet(() -> DistributionFamilies.piecewise(curve));
    }

    /** The means must agree too: a tail hardly changes the distance, yet may hold most of the live bytes. */
    private static boolean isNear(String spec, Curve curve) {
        Curve drawn;
        try {
            drawn = draw(DistributionParser.sizes(spec), curve);
        } catch (BadInputException outOfRange) {
            return false;
        }
        double mean = curve.meanUpTo(curve.horizon());
        return curve.distanceTo(drawn) <= NEAR + Math.min(APART, noise(curve))
                && Math.abs(drawn.meanUpTo(cap(curve)) - mean) <= NEAR_MEAN * mean;
    }

    private static Curve draw(Distribution distribution, Curve like) {
        Histogram drawn = new Histogram();
        RandomSource random = new RandomSource(0);
        long cap = 2 * cap(like) + 1;
        for (int i = 0; i < DRAWS; i++) {
            drawn.add(Math.min(cap, distribution.draw(random, i)));
        }
        return new Curve(drawn);
    }

    /** Where values are capped when means are compared. A censored original may have values past its horizon. */
    private static long cap(Curve curve) {
        return curve.shareNeverSeen() > 0 ? curve.horizon() : 1L << 40;
    }

    /** About the distance that chance alone puts between a sample and its own distribution. */
    private static double noise(Curve curve) {
        return 1 / Math.sqrt((double) curve.observations());
    }
}
