package heaplab.workloads.internal.analysis;

import static java.util.stream.Collectors.joining;

import heaplab.workloads.internal.analysis.Curve.Step;
import heaplab.workloads.internal.analysis.Histogram.Bin;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits each family of distributions to a curve, as spec text. It uses quantiles, which censoring does not bias. */
final class DistributionFamilies {
    private static final int LONGEST_TABLE = 24;
    private static final double SPIKE = 0.03;
    private static final double HEAVIEST_PIECE = 0.15;
    private static final int MOST_OCTAVES = 12;
    private static final int EM_ROUNDS = 300;

    private DistributionFamilies() {}

    /** The simplest first. One whose parameters cannot be estimated is left out. */
    static List<String> candidates(Curve curve) {
        List<String> specs = new ArrayList<>();
        double least = (double) curve.least().orElse(0);
        double most = (double) curve.most().orElse(0);
        double median = quantile(curve, 0.5);
        double low = quantile(curve, 0.1587);
        double high = quantile(curve, 0.8413);
        if (curve.steps().size() <= LONGEST_TABLE && curve.shareNeverSeen() == 0) {
            specs.add(table(curve));
        }
        specs.add("uniform(" + (long) least + "," + (long) most + ")");
        offer(specs, "exponential", exposure(curve) / (double) curve.count());
        specs.add("loguniform(" + (long) least + "," + (long) most + ")");
        offer(specs, "normal", median, (high - low) / 2);
        offer(specs, "lognormal", median, StrictMath.log(high / low) / 2);
        double weibullSpan = StrictMath.log(StrictMath.log(1 - 0.8413) / StrictMath.log(0.5));
        offer(specs, "weibull", quantile(curve, 0.6321), weibullSpan / StrictMath.log(high / median));
        offer(specs, "pareto", least, -StrictMath.log(1 - 0.8413) / StrictMath.log(high / least));
        if (least >= 1) {
            specs.add(twoExponentials(curve));
        }
        return specs;
    }

    /** Fits any curve: its commonest values as they are, and the rest in uniform pieces that each keep their mean. */
    static String piecewise(Curve curve) {
        if (curve.steps().isEmpty()) {
            return "forever";
        }
        int octavesAPiece = 1 + (curve.octaves().size() - 1) / MOST_OCTAVES;
        List<String> parts = new ArrayList<>();
        List<Step> piece = new ArrayList<>();
        for (Step step : curve.steps()) {
            if (step.share() >= SPIKE) {
                parts.add(uniformPiece(List.of(step)));
                continue;
            }
            boolean full = !piece.isEmpty()
                    && (share(piece) >= HEAVIEST_PIECE
                            || Curve.octaveOf(step.bin().least)
                                            - Curve.octaveOf(piece.get(0).bin().least)
                                    >= octavesAPiece);
            if (full) {
                parts.add(uniformPiece(piece));
                piece.clear();
            }
            piece.add(step);
        }
        if (!piece.isEmpty()) {
            parts.add(uniformPiece(piece));
        }
        if (curve.shareNeverSeen() > 0) {
            parts.add("forever:" + percent(curve.shareNeverSeen()));
        }
        return "mixture(" + String.join(",", parts) + ")";
    }

    private static String uniformPiece(List<Step> piece) {
        double share = share(piece);
        double mean =
                piece.stream().mapToDouble(s -> s.share() * s.bin().mean()).sum() / share;
        double least = (double) piece.get(0).bin().least;
        double most = (double) piece.get(piece.size() - 1).bin().most;
        double reach = Math.max(0, Math.min(mean - least, most - mean));
        long low = Math.round(mean - reach);
        long high = Math.round(mean + reach);
        return (low == high ? Long.toString(low) : "uniform(" + low + "," + high + ")") + ":" + percent(share);
    }

    private static String table(Curve curve) {
        if (curve.steps().size() == 1) {
            return "constant(" + Math.round(curve.mean()) + ")";
        }
        return curve.steps().stream()
                .map(step -> Math.round(step.bin().mean()) + ":" + percent(step.share()))
                .collect(joining(",", "table(", ")"));
    }

    /** Maximum likelihood by expectation and maximisation. A censored block adds its age, but no death. */
    private static String twoExponentials(Curve curve) {
        double overall = exposure(curve) / (double) curve.count();
        double[] means = {1 + overall / 10, 1 + overall * 10};
        double[] weights = {0.5, 0.5};
        for (int round = 0; round < EM_ROUNDS; round++) {
            double[] logSurvival = {StrictMath.log1p(-1 / means[0]), StrictMath.log1p(-1 / means[1])};
            double logOdds = StrictMath.log(weights[1] / weights[0]);
            double logDeathOdds = StrictMath.log(means[0] / means[1]);
            double[] blocks = new double[2];
            double[] deaths = new double[2];
            double[] time = new double[2];
            for (Bin bin : curve.bins()) {
                double age = (double) Histogram.startOf(bin.index);
                double drift = logSurvival[1] - logSurvival[0];
                double dead = 1 / (1 + StrictMath.exp(logOdds + logDeathOdds + (age - 1) * drift));
                double alive = 1 / (1 + StrictMath.exp(logOdds + age * drift));
                for (int k = 0; k < 2; k++) {
                    double ofDead = k == 0 ? dead : 1 - dead;
                    double censored = (k == 0 ? alive : 1 - alive) * (double) bin.censored;
                    deaths[k] += ofDead * (double) bin.count;
                    blocks[k] += ofDead * (double) bin.count + censored;
                    time[k] += ofDead * (double) bin.sum + censored * age;
                }
            }
            for (int k = 0; k < 2; k++) {
                means[k] = Math.min(1e15, Math.max(1.0001, time[k] / Math.max(deaths[k], 1e-9)));
                weights[k] = Math.max(1e-9, blocks[k] / (double) curve.observations());
            }
        }
        return "hyperexponential(" + plain(means[0], 4) + ":" + percent(weights[0]) + "," + plain(means[1], 4) + ":"
                + percent(weights[1]) + ")";
    }

    /** The sum of all values, and of the ages that the censored reached. */
    private static double exposure(Curve curve) {
        return curve.bins().stream()
                .mapToDouble(bin -> (double) bin.sum + (double) bin.censored * (double) Histogram.startOf(bin.index))
                .sum();
    }

    private static void offer(List<String> specs, String family, double... parameters) {
        if (Arrays.stream(parameters).allMatch(Double::isFinite)) {
            specs.add(Arrays.stream(parameters).mapToObj(p -> plain(p, 4)).collect(joining(",", family + "(", ")")));
        }
    }

    private static double quantile(Curve curve, double share) {
        return curve.quantile(share).stream().asDoubleStream().findFirst().orElse(Double.NaN);
    }

    private static double share(List<Step> piece) {
        return piece.stream().mapToDouble(Step::share).sum();
    }

    private static String percent(double share) {
        return plain(100 * share, 3);
    }

    private static String plain(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
