package heaplab.internal.reproduce.collection;

import heaplab.internal.reproduce.Bound;
import heaplab.internal.reproduce.Charts;
import heaplab.internal.reproduce.Claim;
import heaplab.internal.reproduce.EvidenceGrade;
import heaplab.internal.reproduce.Experiment;
import heaplab.internal.reproduce.ExperimentRunner;
import heaplab.internal.reproduce.Findings;
import heaplab.internal.reproduce.Row;
import heaplab.internal.reproduce.RunTime;
import heaplab.internal.reproduce.Runs;
import heaplab.internal.reproduce.Samples;
import heaplab.reports.Axis;
import heaplab.reports.Chart;
import heaplab.reports.Estimate;
import heaplab.reports.internal.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** How much memory a collector needs to be as fast as explicit freeing. */
public final class HertzBerger2005 implements Experiment {
    private static final List<String> PROGRAMS =
            List.of("lisp-churn:count=150000", "lru-cache:count=100000", "cyclic-graphs:count=100000");
    private static final String EXPLICIT = "lea";
    private static final String COLLECTOR = "generational:nursery=appel,old=mark-compact";
    private static final List<Double> HEAPS = List.of(2.10, 2.52, 2.88, 3.61, 4.76, 5.55);
    private static final List<Double> TIMES = List.of(1.69, 1.30, 1.17, 1.08, 1.02, 1.00);

    @Override
    public Claim claim() {
        return Claim.of("hertz-berger-2005", "Collection against explicit freeing")
                .source(EvidenceGrade.QUOTED, """
                        Hertz and Berger, Quantifying the performance of garbage collection vs. explicit memory
                        management, 2005 (the abstract, which was read, agrees at about 2, 3 and 5 times)""")
                .states("""
                        Against an allocator that is told of each death by an oracle, a generational collector is
                        slower in twice that allocator's footprint, and has caught up by about five times.""")
                .published("1.69× the time in 2.1× the footprint, falling to 1.00× in 5.55×.")
                .setUp("""
                        An Appel-style nursery before a compacted old space, against lea with frees from the
                        reachability oracle. Each heap is a multiple of lea's peak footprint on the same events, not of
                        the live data. Figures are geometric means of lisp-churn, lru-cache and cyclic-graphs.""" + RunTime.ASSUMPTION)
                .departures("""
                        The paper ran Java benchmarks on a simulated processor with caches. Ours are generated programs
                        and counted words. Its best collector swept the old space, which heaplab cannot put behind a
                        nursery that takes all free memory. Only the ordering is tested, and not the size of the gap,
                        which depends on k and on cache misses. We take "caught up" to mean at most 5% slower.""")
                .mechanism("""
                        Explicit freeing costs the same in any heap. A collector's cost falls as collections grow
                        rarer, and in a roomy heap it can fall below that of freeing objects one by one.""");
    }

    @Override
    public void measure(ExperimentRunner runner) {
        runner.onEachTape(PROGRAMS, ExperimentRunner.SEEDS, single -> {
            long footprint = single.footprint(EXPLICIT);
            HEAPS.forEach(multiple -> single.run(COLLECTOR, multiple * footprint, Numbers.times(multiple)));
        });
    }

    @Override
    public void judge(Runs runs, Findings findings) {
        int last = HEAPS.size() - 1;
        List<Row> rows = IntStream.rangeClosed(0, last)
                .mapToObj(i -> findings.ratio(
                                "Run time over explicit freeing's in " + Numbers.times(HEAPS.get(i)) + ", k = 10",
                                time(runs, HEAPS.get(i), RunTime.ASSUMED).geometricMean())
                        .published(TIMES.get(i)))
                .toList();
        Row tight = rows.get(0).must(Bound.above(1));
        Row roomy = rows.get(last).should(Bound.atMost(1.05));
        findings.ratio(
                        "Run time in the largest heap over that in the smallest, k = 10",
                        time(runs, HEAPS.get(last), RunTime.ASSUMED).ratioTo(time(runs, HEAPS.get(0), RunTime.ASSUMED)))
                .published(TIMES.get(last) / TIMES.get(0))
                .must(Bound.below(1));
        Chart chart = Charts.lines(
                        "The collector's run time",
                        Axis.of("Heap over the explicit allocator's footprint").times(),
                        Axis.of("Over explicit freeing's").times())
                .horizontal(1, "")
                .errorBars(
                        Charts.PUBLISHED,
                        Charts.axis(HEAPS),
                        TIMES.stream().map(Estimate::exactly).toList());
        findings.say(
                "Only the ordering is tested: at k = 10, {} the time in 2.1× the footprint, and {} in 5.55×.",
                tight,
                roomy);
        findings.say(
                "The gap in the smallest heap is {}, where the paper's is {}.",
                Numbers.percent(tight.ours().value() - 1),
                Numbers.percent(TIMES.get(0) - 1));
        for (int k : RunTime.RANGE) {
            List<Estimate> curve = HEAPS.stream()
                    .map(heap -> time(runs, heap, k).geometricMean())
                    .toList();
            chart.errorBars("k = " + k, Charts.axis(HEAPS), curve);
            if (k != RunTime.ASSUMED) {
                findings.say(
                        "At k = {} the two figures are {} and {}.",
                        k,
                        findings.ratio("Run time over explicit freeing's in 2.1×, k = " + k, curve.get(0)),
                        findings.ratio("Run time over explicit freeing's in 5.55×, k = " + k, curve.get(last)));
            }
        }
        findings.chart(chart, "Time against footprint, with a line for each assumption about the program's own work.");
    }

    private static Samples time(Runs runs, double multiple, int k) {
        return Samples.pooled(
                PROGRAMS,
                p -> RunTime.of(runs.of(p, COLLECTOR).heap(Numbers.times(multiple)), k)
                        .over(RunTime.of(runs.of(p, EXPLICIT), k)));
    }
}
