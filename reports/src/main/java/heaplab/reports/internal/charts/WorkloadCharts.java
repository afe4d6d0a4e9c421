package heaplab.reports.internal.charts;

import heaplab.reports.Axis;
import heaplab.reports.internal.analysis.Criterion;
import heaplab.reports.internal.analysis.Heaps;
import heaplab.reports.internal.analysis.LayoutResults;
import heaplab.reports.internal.analysis.Measure;
import heaplab.reports.internal.analysis.Replicates;
import heaplab.reports.internal.analysis.StrategyKind;
import heaplab.reports.internal.analysis.WorkloadResults;
import heaplab.reports.internal.text.English;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** One workload as its charts see it. Each title and subtitle says enough for the figure to stand alone in a paper. */
public record WorkloadCharts(LayoutResults layout, WorkloadResults workload, Colours colours) {
    static final String MEMORY = "Memory (multiple of peak live data)";
    static final String WORK = "Work (words per allocation)";

    String title(String what) {
        return what + ": " + workload.name();
    }

    /** The trials of a contest, from best to worst. */
    List<Replicates> ranked(Criterion criterion) {
        return layout.ranking(criterion, workload)
                .map(SeriesSelection::replicateSets)
                .orElse(List.of());
    }

    /** Every trial that has a figure for memory, in the heap in which its kind is ranked; allocators first, and the least first. */
    List<Replicates> byMemory() {
        return layout.rankings(workload).stream()
                .flatMap(ranking -> workload.replicateSets(ranking.criterion().kind(), ranking.heap()).stream())
                .distinct()
                .filter(replicates -> replicates.has(Measure.MEMORY))
                .sorted(Comparator.comparing(Replicates::kind)
                        .thenComparingDouble(replicates ->
                                replicates.estimate(Measure.MEMORY).value()))
                .toList();
    }

    List<Replicates> lines(StrategyKind kind) {
        return SeriesSelection.lines(layout, workload, kind);
    }

    /** What a title leaves out: the whole spec, and the layout if it is not the real one. */
    String setting() {
        return (workload.spec().equals(workload.name()) ? "" : workload.spec() + "\n") + layoutNote(layout);
    }

    /** The same, and the heap in which each kind of these trials ran. */
    String setting(List<Replicates> replicateSets) {
        List<String> parts = new ArrayList<>();
        for (StrategyKind kind : StrategyKind.values()) {
            replicateSets.stream()
                    .filter(replicates -> replicates.kind() == kind)
                    .findFirst()
                    .ifPresent(replicates -> parts.add(kind.noun() + "s " + Heaps.phrase(replicates.heap())));
        }
        return setting() + English.capital(String.join("; ", parts)) + ". ";
    }

    static String layoutNote(LayoutResults layout) {
        return layout.name().equals("real") ? "" : English.capital(layout.name()) + " layout. ";
    }

    /** The axis, made logarithmic if the values are all positive and the greatest would press the middle one flat. */
    static Axis logIfSkewed(Axis axis, DoubleStream values, double ratio) {
        double[] sorted = values.sorted().toArray();
        int last = sorted.length - 1;
        return last > 0 && sorted[0] > 0 && sorted[last] > ratio * sorted[last / 2] ? axis.log() : axis;
    }

    /** The axis, made logarithmic if the values are all positive and span more than the ratio. */
    static Axis logIfWide(Axis axis, DoubleStream values, double ratio) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        return range.getMin() > 0 && range.getMax() > ratio * range.getMin() ? axis.log() : axis;
    }
}
