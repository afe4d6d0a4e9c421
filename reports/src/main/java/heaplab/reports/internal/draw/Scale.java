package heaplab.reports.internal.draw;

import heaplab.reports.Axis;
import heaplab.reports.internal.text.Numbers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** An axis fitted to its data, with round ticks. */
record Scale(Axis axis, double low, double high) {
    private static final double PADDING = 0.04;
    private static final List<List<Double>> DECADE_TICKS =
            List.of(List.of(1.0, 1.5, 2.0, 3.0, 5.0, 7.0), List.of(1.0, 2.0, 5.0), List.of(1.0, 3.0));

    record Tick(double value, String label) {}

    static Scale fit(Axis axis, DoubleStream data) {
        Scale open = new Scale(axis, 0, 0);
        DoubleSummaryStatistics extent = DoubleStream.concat(data, DoubleStream.of(axis.low(), axis.high()))
                .filter(open::shows)
                .map(open::linear)
                .summaryStatistics();
        boolean fixedLow = open.shows(axis.low());
        boolean fixedHigh = open.shows(axis.high());
        double min = fixedLow ? open.linear(axis.low()) : extent.getCount() == 0 ? 0 : extent.getMin();
        double max = fixedHigh ? open.linear(axis.high()) : extent.getCount() == 0 ? 1 : extent.getMax();
        if (max - min <= 1e-9 * Math.abs(max)) {
            double spread = axis.logarithmic() ? 0.3 : min == 0 ? 1 : Math.abs(min) / 2;
            return new Scale(axis, open.actual(fixedLow ? min : min - spread), open.actual(min + spread));
        }
        double padding = PADDING * (max - min);
        double from = fixedLow || (min == 0 && !axis.logarithmic()) ? min : min - padding;
        return new Scale(axis, open.actual(from), open.actual(fixedHigh ? max : max + padding));
    }

    boolean logarithmic() {
        return axis.logarithmic();
    }

    boolean shows(double value) {
        return Double.isFinite(value) && (value > 0 || !logarithmic());
    }

    /** How far along the axis a value lies, from 0 to 1. */
    double share(double value) {
        return (linear(value) - linear(low)) / (linear(high) - linear(low));
    }

    /** The value, limited to the range of the axis. */
    double clamp(double value) {
        return Math.max(low, Math.min(high, value));
    }

    String title() {
        return axis.title() + (logarithmic() && !axis.title().isEmpty() ? ", log scale" : "");
    }

    List<Tick> ticks(int most) {
        boolean bytes = axis.unit() == Axis.Unit.BYTES;
        if (!logarithmic() || high / low < (bytes ? 8 : 3)) {
            return evenTicks(logarithmic() ? most - 1 : most);
        }
        for (List<Double> steps : bytes ? List.<List<Double>>of() : DECADE_TICKS) {
            List<Tick> ticks = powerTicks(10, 1, steps);
            if (ticks.size() <= most) {
                return ticks;
            }
        }
        for (int stride = 1; ; stride++) {
            List<Tick> ticks = powerTicks(bytes ? 2 : 10, stride, List.of(1.0));
            if (ticks.size() <= most) {
                return ticks;
            }
        }
    }

    private List<Tick> powerTicks(int base, int stride, List<Double> steps) {
        List<Tick> ticks = new ArrayList<>();
        int first = Math.floorDiv((int) Math.floor(Math.log(low) / Math.log(base)), stride) * stride;
        for (int power = first; Math.pow(base, power) <= high * (1 + 1e-9); power += stride) {
            for (double step : steps) {
                double value = step * Math.pow(base, power);
                if (share(value) > -1e-9 && share(value) < 1 + 1e-9) {
                    ticks.add(new Tick(value, axis.unit().format(value)));
                }
            }
        }
        return ticks;
    }

    /** Steps of 1, 2 or 5 times a power of ten, all written in one unit. */
    private List<Tick> evenTicks(int most) {
        Multiple multiple = multiple(Math.max(Math.abs(low), Math.abs(high)));
        double least = (high - low) / multiple.size() / most;
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = decade
                * DoubleStream.of(1, 2, 5)
                        .filter(n -> n * decade >= least)
                        .findFirst()
                        .orElse(10);
        double size = step * multiple.size();
        List<Tick> ticks = new ArrayList<>();
        for (long n = (long) Math.ceil(low / size - 1e-9); n <= high / size + 1e-9; n++) {
            boolean bare = n == 0 && axis.unit() != Axis.Unit.PERCENT;
            ticks.add(new Tick(n * size, bare ? "0" : Numbers.rounded(n * step, 12) + multiple.suffix()));
        }
        return ticks;
    }

    private record Multiple(double size, String suffix) {}

    private Multiple multiple(double largest) {
        int thousands = largest < 10_000 ? 0 : Math.min(5, (int) (Math.log10(largest / 2) / 3));
        int kibis = Math.max(0, Math.min(4, Math.getExponent(largest / 2) / 10));
        return switch (axis.unit()) {
            case NUMBER ->
                new Multiple(
                        Math.pow(1000, thousands),
                        List.of("", "k", "M", "G", "T", "P").get(thousands));
            case BYTES ->
                new Multiple(
                        Math.pow(1024, kibis),
                        List.of(" B", " KiB", " MiB", " GiB", " TiB").get(kibis));
            case PERCENT -> new Multiple(0.01, "%");
            case TIMES -> new Multiple(1, "×");
        };
    }

    private double linear(double value) {
        return logarithmic() ? Math.log10(value) : value;
    }

    private double actual(double linear) {
        return logarithmic() ? Math.pow(10, linear) : linear;
    }
}
