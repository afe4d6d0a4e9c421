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
 * The colour that each strategy keeps throughout a report. Few colours can be told apart, so some are shared: as seldom
 * as possible by strategies whose lines meet on a chart. Each kind starts from the most distinct colours, since its
 * markers have a shape of their own.
 */
public final class Colours {
    private final Map<String, Color> colours = new HashMap<>();

    public Colours(List<LayoutResults> studies) {
        Map<String, StrategyKind> kinds = new LinkedHashMap<>();
        List<List<String>> charts = new ArrayList<>();
        for (LayoutResults study : studies) {
            for (WorkloadResults subject : study.subjects()) {
                subject.trials().forEach(trial -> kinds.put(trial.strategy(), trial.kind()));
                for (StrategyKind kind : StrategyKind.values()) {
                    charts.add(SeriesSelection.lines(study, subject, kind).stream()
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
            List<String> kin = order.stream()
                    .filter(other -> kinds.get(other) == kinds.get(strategy))
                    .toList();
            colours.put(
                    strategy,
                    Collections.min(
                            Palette.SERIES,
                            Comparator.<Color>comparingLong(colour -> wearers(colour, neighbours))
                                    .thenComparingLong(colour -> wearers(colour, kin))));
        }
    }

    Color of(String strategy) {
        return colours.getOrDefault(strategy, Palette.FAINT);
    }

    /** Allocators are circles and collectors are triangles. */
    Pen pen(Replicates trial) {
        return Pen.of(of(trial.strategy())).with(symbol(trial.kind()));
    }

    static Pen.Symbol symbol(StrategyKind kind) {
        return kind == StrategyKind.ALLOCATORS ? Pen.Symbol.CIRCLE : Pen.Symbol.TRIANGLE;
    }

    private long wearers(Color colour, List<String> strategies) {
        return strategies.stream()
                .filter(strategy -> colour.equals(colours.get(strategy)))
                .count();
    }
}
