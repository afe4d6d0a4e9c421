package heaplab.reports.internal.charts;

import heaplab.reports.internal.analysis.StrategyKind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Lists a workload's charts, in the order in which the page shows them. */
public final class WorkloadFigures {
    private WorkloadFigures() {}

    /** Every chart that has something to show. */
    public static List<ReportFigure> of(WorkloadCharts charts) {
        return Stream.of(
                        TradeOffs.spaceAndWork(charts),
                        RowCharts.bytes(charts),
                        RowCharts.fragmentation(charts),
                        RowCharts.throughput(charts),
                        Curves.footprint(charts),
                        Curves.resident(charts),
                        Curves.holes(charts),
                        Curves.holeSizes(charts),
                        RowCharts.operations(charts),
                        TradeOffs.heapSize(charts, StrategyKind.ALLOCATORS),
                        TradeOffs.heapSize(charts, StrategyKind.COLLECTORS),
                        Curves.utilization(charts),
                        RowCharts.collectorWork(charts),
                        RowCharts.pauses(charts))
                .flatMap(Optional::stream)
                .toList();
    }
}
