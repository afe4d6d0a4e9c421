package heaplab.internal.reproduce.allocation;

import heaplab.allocators.Layout;
import heaplab.internal.reproduce.Bound;
import heaplab.internal.reproduce.Charts;
import heaplab.internal.reproduce.Claim;
import heaplab.internal.reproduce.EvidenceGrade;
import heaplab.internal.reproduce.Experiment;
import heaplab.internal.reproduce.ExperimentRunner;
import heaplab.internal.reproduce.Findings;
import heaplab.internal.reproduce.Row;
import heaplab.internal.reproduce.Runs;
import heaplab.reports.Axis;
import heaplab.reports.BarChart;
import heaplab.reports.Estimate;
import heaplab.reports.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Fragmentation on real programs, with everything but placement taken away. */
public final class Johnstone1998 implements Experiment {
    private static final List<String> GOOD = List.of("best-fit", "first-fit");
    private static final List<String> ALL = List.of("best-fit", "first-fit", "next-fit:order=lifo", "buddy");
    private static final double ALMOST_NOTHING = 0.05;

    @Override
    public Claim claim() {
        return Claim.of("johnstone-1998", "The fragmentation problem: solved?")
                .source(EvidenceGrade.ABSTRACT, """
                        Johnstone and Wilson, The memory fragmentation problem: solved?, 1998 (the four measures are
                        quoted from other accounts)""")
                .states("""
                        Once headers and alignment are discounted, best fit and address-ordered first fit waste almost
                        nothing on real programs.""")
                .published("Best fit and address-ordered first fit waste almost nothing.")
                .setUp("""
                        The ideal layout, in heaps that grow, on the recordings, with LIFO next fit and the binary
                        buddy for contrast. Each of four measures is footprint over live bytes, less 1, from the
                        geometric mean over programs.""")
                .spread(Claim.OVER_PROGRAMS + " With so few, an interval can reach below zero, though waste cannot.")
                .departures("""
                        The programs are not the paper's. We take "almost nothing" to mean 5% at most, and test the two
                        measures that are taken against peak live bytes.""")
                .mechanism("""
                        Blocks that are born together tend to die together, and leave holes that merge. The other two
                        measures also count memory that a program has freed and the heap has kept, which no placement
                        can help.""");
    }

    @Override
    public void measure(ExperimentRunner runner) {
        runner.sweep(runner.programPlan().layout(Layout.IDEAL), ALL);
    }

    @Override
    public void judge(Runs runs, Findings findings) {
        List<Row> peaks = new ArrayList<>();
        List<Row> means = new ArrayList<>();
        for (String fit : GOOD) {
            Function<Metric, Estimate> waste = measure -> waste(runs, fit, measure);
            peaks.add(findings.share("Peak over peak: " + fit, waste.apply(Metric.FRAGMENTATION))
                    .must(Bound.atMost(ALMOST_NOTHING)));
            findings.share("When live bytes peak: " + fit, waste.apply(Metric.FRAGMENTATION_AT_PEAK_LIVE))
                    .should(Bound.atMost(ALMOST_NOTHING));
            findings.share("When the footprint peaks: " + fit, waste.apply(Metric.FRAGMENTATION_AT_PEAK_FOOTPRINT));
            means.add(findings.share("Averaged over time: " + fit, waste.apply(Metric.FRAGMENTATION_MEAN)));
        }
        Row lifo = findings.share("Peak over peak: " + ALL.get(2), waste(runs, ALL.get(2), Metric.FRAGMENTATION));
        Row buddy = findings.share("Peak over peak: " + ALL.get(3), waste(runs, ALL.get(3), Metric.FRAGMENTATION));
        findings.say("Peak over peak, best fit wastes {} and first fit {}.", peaks.toArray());
        findings.say("By the same measure, LIFO next fit wastes {} and the binary buddy {}.", lifo, buddy);
        findings.say("Averaged over time, best fit wastes {} and first fit {}.", means.toArray());

        BarChart chart = Charts.bars(
                        "Waste of placement alone",
                        Axis.of("Peak footprint over peak live bytes, less 1").percent())
                .reference(ALMOST_NOTHING, "5%");
        for (String program : runs.workloadNames()) {
            for (String fit : ALL.subList(0, 3)) {
                chart.bar(
                        program,
                        fit,
                        runs.of(program, fit).get(Metric.FRAGMENTATION).mean());
            }
        }
        findings.chart(chart, "Program by program. Each bar is one exact run.");
    }

    private static Estimate waste(Runs runs, String allocator, Metric measure) {
        return SurveyAllocators.waste(runs.strategy(allocator).get(measure).map(waste -> 1 + waste));
    }
}
