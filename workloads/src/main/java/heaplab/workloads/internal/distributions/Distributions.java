package heaplab.workloads.internal.distributions;

import heaplab.specs.BadInputException;
import java.util.Arrays;
import java.util.List;

/** The samplers. They use {@link StrictMath}, whose results are the same on every JDK and processor. */
public final class Distributions {
    private static final int MOST_REDRAWS = 100_000;

    private Distributions() {}

    public static Distribution constant(long value) {
        return (random, tick, size) -> value;
    }

    public static Distribution uniform(long low, long high) {
        return (random, tick, size) -> random.between(low, high);
    }

    /** The geometric distribution on 1, 2, 3...: the only one on whole numbers that is memoryless. */
    public static Distribution exponential(double mean) {
        double logSurvival = StrictMath.log1p(-1 / mean);
        return (random, tick, size) ->
                1 + Math.min(Distribution.LARGEST - 1, (long) (StrictMath.log(random.fraction()) / logSurvival));
    }

    static Distribution normal(double mean, double deviation) {
        return (random, tick, size) -> {
            double value;
            do {
                value = mean + deviation * random.gaussian();
            } while (value < 1);
            return random.round(value);
        };
    }

    static Distribution logNormal(double median, double sigma) {
        return (random, tick, size) -> random.round(median * StrictMath.exp(sigma * random.gaussian()));
    }

    static Distribution logUniform(long low, long high) {
        double logRatio = StrictMath.log((double) high / low);
        return (random, tick, size) ->
                Math.max(low, Math.min(high, random.round(low * StrictMath.exp(logRatio * random.fraction()))));
    }

    static Distribution weibull(double scale, double shape) {
        return (random, tick, size) ->
                random.round(scale * StrictMath.pow(-StrictMath.log(random.fraction()), 1 / shape));
    }

    static Distribution pareto(double minimum, double shape) {
        return (random, tick, size) -> random.round(minimum * StrictMath.pow(random.fraction(), -1 / shape));
    }

    /** Rank k of n has weight k^-s. By rejection from under the curve min(1, x^-s), so that n costs no memory. */
    public static Distribution zipf(long n, double s) {
        double logN = StrictMath.log((double) n);
        double tailArea = s == 1 ? logN : StrictMath.expm1((1 - s) * logN) / (1 - s);
        return (random, tick, size) -> {
            while (true) {
                double area = random.fraction() * (1 + tailArea) - 1;
                if (area <= 0) {
                    return 1;
                }
                double x = StrictMath.exp(s == 1 ? area : StrictMath.log1p(area * (1 - s)) / (1 - s));
                long rank = Math.min(n, (long) x + 1);
                if (random.chance(StrictMath.pow(x / rank, s))) {
                    return rank;
                }
            }
        };
    }

    /** Draws from one of the parts, chosen by weight. */
    public static Distribution mixture(List<Distribution> parts, double... weights) {
        double[] sums = weights.clone();
        for (int i = 1; i < sums.length; i++) {
            sums[i] += sums[i - 1];
        }
        return (random, tick, size) -> {
            double point = random.fraction() * sums[sums.length - 1];
            int low = 0;
            int high = sums.length - 1;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (sums[middle] < point) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return parts.get(low).draw(random, tick, size);
        };
    }

    /** Draws again until the value is from {@code low} to {@code high}. */
    static Distribution truncated(Distribution whole, long low, long high) {
        return (random, tick, size) -> {
            for (int i = 0; i < MOST_REDRAWS; i++) {
                long value = whole.draw(random, tick, size);
                if (low <= value && value <= high) {
                    return value;
                }
            }
            throw new BadInputException("the distribution almost never gives a value from " + low + " to " + high);
        };
    }

    /** Draws from the first part whose limit the block's size does not exceed. */
    static Distribution bySize(List<Distribution> parts, long[] limits) {
        return (random, tick, size) -> parts.get(firstAtLeast(size, limits)).draw(random, tick, size);
    }

    /** Draws from each part in order, up to the tick at which it ends, and starts again after the last. */
    static Distribution phases(List<Distribution> parts, long[] ends) {
        return (random, tick, size) -> {
            long inRound = tick % ends[ends.length - 1];
            return parts.get(firstAtLeast(inRound + 1, ends)).draw(random, inRound, size);
        };
    }

    private static int firstAtLeast(long value, long[] rising) {
        int found = Arrays.binarySearch(rising, value);
        return found < 0 ? -found - 1 : found;
    }
}
