package heaplab.reports.internal.charts;

import heaplab.reports.internal.analysis.LayoutResults;
import heaplab.reports.internal.analysis.Replicates;
import heaplab.reports.internal.analysis.StrategyKind;
import heaplab.reports.internal.analysis.WorkloadResults;
import heaplab.reports.internal.draw.Palette;
import heaplab.reports.internal.draw.Pen;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives each strategy one colour for the whole report. There are more strategies than colours, so each gets the colour
 * that is least used by those that share a chart with it. An allocator and a collector may share a colour, since their
 * markers differ in shape.
 */
public final class Colours {
    private final Map<String, Color> colours = new HashMap<>();

    public Colours(List<LayoutResults> layouts) {
        Map<String, StrategyKind> kinds = new LinkedHashMap<>();
        List<List<String>> charts = new ArrayList<>();
        for (LayoutResults layout : layouts) {
            for (WorkloadResults workload : layout.workloads()) {
                workload.replicateSets().forEach(replicates -> kinds.put(replicates.strategy(), replicates.kind()));
                for (StrategyKind kind : StrategyKind.values()) {
                    charts.add(SeriesSelection.lines(layout, workload, kind).stream()
                            .map(Replicates::strategy)
                            .toList());
                }
            }
        }
        List<String> order = new ArrayList<>(kinds.keySet());
        order.sort(Comparator.comparingLong(
                name -> -charts.stream().filter(chart -> chart.contains(name)).count()));
        for (String strategy : order) {
            List<String> neighbours = charts.stream()
                    .filter(chart -> chart.contains(strategy))
                    .flatMap(List::stream)
                    .toList();
            List<String> sameKind = order.stream()
                    .filter(other -> kinds.get(other) == kinds.get(strategy))
                    .toList();
            colours.put(
                    strategy,
                    Collections.min(
                            Palette.SERIES,
                            Comparator.<Color>comparingLong(colour -> uses(colour, neighbours))
                                    .thenComparingLong(colour -> uses(colour, sameKind))));
        }
    }

    Color of(String strategy) {
        return colours.getOrDefault(strategy, Palette.FAINT);
    }

    /** Allocators are circles and collectors are triangles. */
    Pen pen(Replicates replicates) {
        return Pen.of(of(replicates.strategy())).with(symbol(replicates.kind()));
    }

    static Pen.Symbol symbol(StrategyKind kind) {
        return kind == StrategyKind.ALLOCATORS ? Pen.Symbol.CIRCLE : Pen.Symbol.TRIANGLE;
    }

    private long uses(Color colour, List<String> strategies) {
        return strategies.stream()
                .filter(strategy -> colour.equals(colours.get(strategy)))
                .count();
    }
}
