package heaplab.reports;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Estimates across seeds, with 95% intervals from Student's t. Every strategy gets the same seeds, so two strategies are
 * compared in pairs: element i of both arrays must come from the same seed.
 */
public final class Statistics {
    /** Critical values of t for 1 to 30 degrees of freedom, cached because each takes a numerical search. */
    private static final List<Double> COMMON_T =
            IntStream.rangeClosed(1, 30).mapToObj(Statistics::criticalT).toList();

    private Statistics() {}

    /** The arithmetic mean of one or more samples. */
    public static Estimate mean(double... samples) {
        int n = samples.length;
        if (n == 0) {
            throw new IllegalArgumentException("there are no samples");
        }
        if (allEqual(samples)) {
            return new Estimate(samples[0], samples[0], samples[0], n);
        }
        double mean = StatUtils.mean(samples);
        double t = n - 2 < COMMON_T.size() ? COMMON_T.get(n - 2) : criticalT(n - 1);
        double half = t * Math.sqrt(StatUtils.variance(samples, mean) / n);
        return new Estimate(mean, mean - half, mean + half, n);
    }

    /** The geometric mean of positive samples; the interval is that of the mean of their logarithms. */
    public static Estimate geometricMean(double... samples) {
        if (!Arrays.stream(samples).allMatch(sample -> sample > 0 && Double.isFinite(sample))) {
            throw new IllegalArgumentException("a geometric mean needs positive samples: " + Arrays.toString(samples));
        }
        if (allEqual(samples)) {
            return mean(samples);
        }
        Estimate log = mean(Arrays.stream(samples).map(StrictMath::log).toArray());
        return new Estimate(
                StrictMath.exp(log.value()), StrictMath.exp(log.low()), StrictMath.exp(log.high()), log.samples());
    }

    /** The geometric mean of {@code a[i] / b[i]}. It is a tie if it {@link Estimate#includes} 1. */
    public static Estimate pairedRatio(double[] a, double[] b) {
        return geometricMean(pairs(a, b, (x, y) -> x / y));
    }

    /** The mean of {@code a[i] - b[i]}. It is a tie if it {@link Estimate#includes} 0. */
    public static Estimate pairedDifference(double[] a, double[] b) {
        return mean(pairs(a, b, (x, y) -> x - y));
    }

    private static double criticalT(int degreesOfFreedom) {
        return new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(0.975);
    }

    private static double[] pairs(double[] a, double[] b, DoubleBinaryOperator contrast) {
        if (a.length != b.length) {
            throw new IllegalArgumentException(a.length + " samples cannot be paired with " + b.length);
        }
        return IntStream.range(0, a.length)
                .mapToDouble(i -> contrast.applyAsDouble(a[i], b[i]))
                .toArray();
    }

    private static boolean allEqual(double[] samples) {
        return Arrays.stream(samples).allMatch(sample -> sample == samples[0]);
    }
}
