package heaplab.reports.internal.charts;

import heaplab.reports.Axis;
import heaplab.reports.Details;
import heaplab.reports.Equilibrium;
import heaplab.reports.Metric;
import heaplab.reports.Result;
import heaplab.reports.Sample;
import heaplab.reports.internal.analysis.Replicates;
import heaplab.reports.internal.analysis.StrategyKind;
import heaplab.reports.internal.draw.LegendEntry;
import heaplab.reports.internal.draw.Palette;
import heaplab.reports.internal.draw.Pen;
import heaplab.reports.internal.draw.Pens;
import heaplab.reports.internal.draw.Plot;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A workload's charts that have a line for each of a few strategies, from the first seed's run. */
final class Curves {
    private static final Axis TIME = Axis.of("Time (allocations)").from(0);
    private static final Pen EQUILIBRIUM = Pen.of(Palette.MUTED).with(Pen.Symbol.DIAMOND);

    private Curves() {}

    static Optional<ReportFigure> footprint(WorkloadCharts charts) {
        return memory(charts, timed(charts), "Footprint", Sample::footprintBytes)
                .map(plot ->
                        new ReportFigure("equilibrium-footprint", plot::draw, "The gap above live data is waste."));
    }

    static Optional<ReportFigure> resident(WorkloadCharts charts) {
        List<Replicates> trials = timed(charts).stream()
                .filter(trial -> trial.has(Metric.PEAK_RESIDENT_BYTES))
                .toList();
        return memory(charts, trials, "Resident memory", Sample::residentBytes)
                .map(plot -> new ReportFigure(
                        "resident", plot::draw, "Pages that have been written and not given back, tables included."));
    }

    private static Optional<Plot> memory(
            WorkloadCharts charts, List<Replicates> trials, String name, ToDoubleFunction<Sample> bytes) {
        if (trials.isEmpty()) {
            return Optional.empty();
        }
        Plot plot =
                start(charts, name + " over time", TIME, vertical(Axis.of(name).bytes(), trials, bytes), trials);
        List<Sample> samples = trials.get(0).first().details().timeline();
        double[] live = column(samples, Sample::liveBytes);
        plot.between(
                column(samples, Sample::allocation), new double[live.length], live, Palette.translucent(Palette.FAINT));
        overTime(charts, plot, trials, bytes);
        plot.key(new LegendEntry("live data", Pen.of(Palette.GRID), LegendEntry.Kind.AREA));
        return Optional.of(plot);
    }

    static Optional<ReportFigure> holes(WorkloadCharts charts) {
        List<Replicates> trials = timed(charts);
        if (trials.isEmpty()) {
            return Optional.empty();
        }
        Plot plot = start(
                charts,
                "Holes over time",
                TIME,
                vertical(Axis.of("Holes (free blocks)"), trials, Sample::holes),
                trials);
        overTime(charts, plot, trials, Sample::holes);
        return Optional.of(new ReportFigure(
                "equilibrium-holes",
                plot::draw,
                "A diamond marks the end of warm-up in a run that reached equilibrium."));
    }

    static Optional<ReportFigure> holeSizes(WorkloadCharts charts) {
        List<Replicates> trials = having(charts.lines(StrategyKind.ALLOCATORS), Details::holeSizes);
        if (trials.isEmpty()) {
            return Optional.empty();
        }
        Plot plot = start(
                charts,
                "Sizes of holes",
                Axis.of("Size of hole").bytes().log(),
                Axis.of("Share of holes").percent().from(0),
                trials);
        Pens pens = new Pens();
        for (Replicates trial : trials) {
            List<Double> counts = trial.first().details().holeSizes();
            double total = counts.stream().mapToDouble(count -> count).sum();
            int[] octaves = IntStream.range(0, counts.size())
                    .dropWhile(k -> counts.get(k) == 0)
                    .toArray();
            double[] sizes =
                    IntStream.of(octaves).mapToDouble(k -> Math.pow(2, k)).toArray();
            double[] shares = IntStream.of(octaves)
                    .mapToDouble(k -> counts.get(k) / total)
                    .toArray();
            Pen pen = pens.reserve(trial.strategy(), charts.colours().of(trial.strategy()));
            plot.key(new LegendEntry(trial.strategy(), pen, LegendEntry.Kind.MARKED_LINE));
            plot.line(sizes, shares, pen);
            plot.markers(sizes, shares, pen);
        }
        return Optional.of(new ReportFigure(
                "hole-sizes",
                plot::draw,
                "After warm-up. Each marker counts the holes from its size up to twice that."));
    }

    static Optional<ReportFigure> utilization(WorkloadCharts charts) {
        List<Replicates> trials = having(charts.lines(StrategyKind.COLLECTORS), Details::utilization);
        if (trials.isEmpty()) {
            return Optional.empty();
        }
        Axis share =
                Axis.of("Least share left to the program").percent().from(0).to(1);
        Plot plot = start(
                charts, "Minimum mutator utilisation", Axis.of("Window (words)").log(), share, trials);
        Pens pens = new Pens();
        for (Replicates trial : trials) {
            List<Details.Utilization> curve = trial.first().details().utilization();
            Pen pen = pens.reserve(trial.strategy(), charts.colours().of(trial.strategy()));
            plot.key(new LegendEntry(SeriesSelection.label(trial), pen, LegendEntry.Kind.LINE));
            plot.line(column(curve, Details.Utilization::window), column(curve, Details.Utilization::share), pen);
        }
        return Optional.of(new ReportFigure(
                "utilisation",
                plot::draw,
                "The program's share of the worst stretch of each length. Up and to the left is better."));
    }

    private static void overTime(
            WorkloadCharts charts, Plot plot, List<Replicates> trials, ToDoubleFunction<Sample> figure) {
        plot.subtitle(subtitle(charts, trials) + " " + settled(trials));
        Pens pens = new Pens();
        for (Replicates trial : trials) {
            List<Sample> samples = trial.first().details().timeline();
            Pen pen = pens.reserve(trial.strategy(), charts.colours().of(trial.strategy()));
            plot.key(new LegendEntry(SeriesSelection.label(trial), pen, LegendEntry.Kind.LINE));
            plot.line(column(samples, Sample::allocation), column(samples, figure), pen);
        }
        for (Replicates trial : trials) {
            Result run = trial.first();
            if (run.has(Metric.EQUILIBRIUM_ALLOCATION)) {
                List<Sample> at = run.details().timeline().stream()
                        .filter(sample -> sample.allocation() >= run.get(Metric.EQUILIBRIUM_ALLOCATION))
                        .limit(1)
                        .toList();
                plot.key(new LegendEntry("equilibrium reached", EQUILIBRIUM, LegendEntry.Kind.MARKER));
                plot.markers(
                        column(at, Sample::allocation),
                        column(at, figure),
                        pens.of(trial.strategy()).with(EQUILIBRIUM.symbol()));
            }
        }
    }

    private static String settled(List<Replicates> trials) {
        long settled = trials.stream()
                .filter(trial -> trial.first().equilibrium() == Equilibrium.REACHED)
                .count();
        return settled == 0
                ? "Equilibrium was not found."
                : (settled == trials.size() ? "Every run shown" : settled + " of these " + trials.size())
                        + " reached equilibrium.";
    }

    /** Allocators if there are any: a collector's footprint is usually just its heap. */
    private static List<Replicates> timed(WorkloadCharts charts) {
        List<Replicates> allocators = having(charts.lines(StrategyKind.ALLOCATORS), Details::timeline);
        return allocators.isEmpty() ? having(charts.lines(StrategyKind.COLLECTORS), Details::timeline) : allocators;
    }

    /** From zero, unless one line would press the others flat. */
    private static Axis vertical(Axis axis, List<Replicates> trials, ToDoubleFunction<Sample> figure) {
        DoubleStream peaks = trials.stream()
                .mapToDouble(trial -> trial.first().details().timeline().stream()
                        .mapToDouble(figure)
                        .max()
                        .orElse(0));
        Axis fitted = WorkloadCharts.logIfSkewed(axis, peaks.filter(peak -> peak > 0), 6);
        return fitted.logarithmic() ? fitted : fitted.from(0);
    }

    private static Plot start(WorkloadCharts charts, String title, Axis x, Axis y, List<Replicates> trials) {
        Plot plot = new Plot(charts.title(title), x, y);
        plot.subtitle(subtitle(charts, trials));
        return plot;
    }

    private static String subtitle(WorkloadCharts charts, List<Replicates> trials) {
        int all = charts.subject()
                .trials(trials.get(0).kind(), trials.get(0).heap())
                .size();
        String seed = charts.subject().isRecorded()
                ? ""
                : "Seed " + charts.subject().seeds().get(0) + ". ";
        String some = trials.size() < all ? "Showing " + trials.size() + " of " + all + "." : "";
        return (charts.setting(trials) + seed + some).strip() + SeriesSelection.dagger(trials);
    }

    private static List<Replicates> having(List<Replicates> trials, Function<Details, List<?>> detail) {
        return trials.stream()
                .filter(trial -> !detail.apply(trial.first().details()).isEmpty())
                .toList();
    }

    private static <T> double[] column(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).toArray();
    }
}
