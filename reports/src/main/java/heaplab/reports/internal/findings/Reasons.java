package heaplab.reports.internal.findings;

import heaplab.reports.Estimate;
import heaplab.reports.Metric;
import heaplab.reports.Result;
import heaplab.reports.internal.analysis.Criterion;
import heaplab.reports.internal.analysis.Heaps;
import heaplab.reports.internal.analysis.Measure;
import heaplab.reports.internal.analysis.Ranking;
import heaplab.reports.internal.analysis.Replicates;
import heaplab.reports.internal.analysis.RunTimes;
import heaplab.reports.internal.analysis.Score;
import heaplab.reports.internal.analysis.WorkloadResults;
import heaplab.reports.internal.text.English;
import heaplab.reports.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Sentences that say where a difference between two strategies comes from. */
public final class Reasons {
    private Reasons() {}

    /** Compares the collector that wins on work with the allocator that does; empty if either is missing. */
    public static String priceOfCollection(List<Ranking> rankings) {
        Optional<Ranking> explicit = find(rankings, Criterion.ALLOCATOR_WORK);
        Optional<Ranking> automatic = find(rankings, Criterion.COLLECTOR_WORK);
        if (explicit.isEmpty() || automatic.isEmpty()) {
            return "";
        }
        Ranking allocators = explicit.get();
        Ranking collectors = automatic.get();
        List<WorkloadResults> shared = shared(allocators, collectors);
        if (shared.isEmpty()) {
            return "";
        }
        List<String> gaps = new ArrayList<>();
        boolean grows = allocators.heap().equals(Heaps.GROW);
        for (Measure measure : grows ? List.of(Measure.WORK, Measure.MEMORY) : List.of(Measure.WORK)) {
            gaps.add((measure == Measure.WORK ? "did " : "held ")
                    + comparison(
                            measure,
                            measure::of,
                            measure == Measure.WORK ? "work" : "memory",
                            collectors,
                            allocators,
                            shared));
        }
        String time = hasRunTime(collectors.first())
                ? " That is " + comparison(Measure.WORK, RunTimes::of, "run time", collectors, allocators, shared) + "."
                : "";
        boolean partial = shared.size()
                < allocators.workloads().size() + allocators.workloadsLeftOut().size();
        String where = shared.size() == 1 ? "one workload" : shared.size() + " workloads";
        return "Against " + allocators.first().strategy() + ", the allocator that wins on work, "
                + collectors.first().strategy() + " "
                + Heaps.phrase(collectors.heap()) + " " + String.join(" and ", gaps)
                + (partial ? ", on the " + where + " in both rankings." : ".") + time;
    }

    private static String comparison(
            Measure measure,
            ToDoubleFunction<Result> figure,
            String noun,
            Ranking one,
            Ranking other,
            List<WorkloadResults> shared) {
        Score mine = one.restricted(one.first(), figure, shared);
        Score theirs = other.restricted(other.first(), figure, shared);
        return mine.ties(theirs)
                ? "about as much " + noun
                : Phrases.gap(measure, mine, theirs).replaceFirst("more|less|much", "$0 " + noun);
    }

    /**
     * The gap in run time, which adds the program's own work to the strategy's; empty unless the ranking is by work.
     */
    static String inRunTime(Ranking ranking, Score loser) {
        if (ranking.criterion().measure() != Measure.WORK || !hasRunTime(loser)) {
            return "";
        }
        Score slower = ranking.restricted(loser, RunTimes::of, ranking.workloads());
        Score faster = ranking.restricted(ranking.first(), RunTimes::of, ranking.workloads());
        return " In run time that is " + Phrases.gap(Measure.WORK, slower, faster) + ".";
    }

    private static boolean hasRunTime(Score score) {
        return score.replicateSets().stream().allMatch(replicates -> replicates.has(Metric.MUTATOR_WORK));
    }

    /**
     * What winning costs in another measure: work for a winner on memory or pauses, and memory for a winner on work.
     * Empty unless the winner is significantly worse there than that measure's own winner.
     */
    static String priceOfWinning(Ranking ranking, List<Ranking> siblings) {
        Criterion traded = switch (ranking.criterion()) {
            case ALLOCATOR_MEMORY -> Criterion.ALLOCATOR_WORK;
            case ALLOCATOR_WORK -> Criterion.ALLOCATOR_MEMORY;
            case COLLECTOR_MEMORY, COLLECTOR_PAUSE -> Criterion.COLLECTOR_WORK;
            case COLLECTOR_WORK -> Criterion.COLLECTOR_MEMORY;
        };
        Optional<Ranking> other =
                find(siblings, traded).filter(rival -> rival.workloads().containsAll(ranking.workloads()));
        if (other.isEmpty()
                || !ranking.first().replicateSets().stream().allMatch(replicates -> replicates.has(traded.measure()))) {
            return "";
        }
        Score best = other.get().restricted(other.get().first(), traded.measure()::of, ranking.workloads());
        Estimate ratio = ranking.restricted(ranking.first(), traded.measure()::of, ranking.workloads())
                .overSeeds(best);
        String gap = Phrases.gap(traded.measure(), Estimate.exactly(ratio.value()));
        return ratio.low() > 1
                ? " The price is " + gap + " " + traded.quantity() + (gap.endsWith("more") ? " than " : " as ")
                        + best.strategy() + "."
                : "";
    }

    /** A clause that names the term of the measure in which the loser is furthest behind. */
    static String gap(Measure measure, Score winner, Score loser) {
        if (measure.terms().isEmpty()) {
            return "";
        }
        int workloads = winner.replicateSets().size();
        if (workloads == 1) {
            return onOneWorkload(
                    measure,
                    winner.replicateSets().get(0),
                    loser.replicateSets().get(0));
        }
        List<String> causes = new ArrayList<>();
        for (int i = 0; i < workloads; i++) {
            Replicates ahead = winner.replicateSets().get(i);
            Replicates behind = loser.replicateSets().get(i);
            if (behind.mean(measure::of) > ahead.mean(measure::of)) {
                causes.add(widest(measure, ahead, behind).name());
            }
        }
        return causes.stream()
                .max(Comparator.comparingInt(cause -> Collections.frequency(causes, cause)))
                .map(cause -> {
                    int times = Collections.frequency(causes, cause);
                    return "; it loses most in " + cause + " on "
                            + (times == workloads ? "every workload" : English.count(times, "workload"));
                })
                .orElse("");
    }

    private static String onOneWorkload(Measure measure, Replicates winner, Replicates loser) {
        Measure.Term term = widest(measure, winner, loser);
        double behind = loser.mean(term.figure());
        double ahead = winner.mean(term.figure());
        String opening = "; it loses most in " + term.name() + ": ";
        if (measure == Measure.MEMORY) {
            return opening + Numbers.percent(behind) + " of peak live data against " + Numbers.percent(ahead);
        }
        String cause = switch (term.name()) {
            case "allocation" -> cause(Metric.MEAN_SEARCH_LENGTH, winner, loser, "inspecting %s free blocks");
            case "collection" -> cause(Metric.MARK_CONS_RATIO, winner, loser, "tracing %s objects");
            default -> "";
        };
        return opening + Numbers.rounded(behind) + " words per allocation against " + Numbers.rounded(ahead) + cause;
    }

    /**
     * A clause with a count that explains the extra work, such as blocks inspected, if the loser's is over 20% higher.
     */
    private static String cause(Metric count, Replicates winner, Replicates loser, String pattern) {
        return winner.has(count) && loser.has(count) && loser.mean(count) > 1.2 * winner.mean(count)
                ? ", " + pattern.replace("%s", Numbers.rounded(loser.mean(count))) + " against "
                        + Numbers.rounded(winner.mean(count))
                : "";
    }

    private static Measure.Term widest(Measure measure, Replicates winner, Replicates loser) {
        return Collections.max(
                measure.terms(),
                Comparator.comparingDouble(term -> loser.mean(term.figure()) - winner.mean(term.figure())));
    }

    /** The workloads of both rankings that have any live data to measure memory by. */
    private static List<WorkloadResults> shared(Ranking one, Ranking other) {
        return one.workloads().stream()
                .filter(other.workloads()::contains)
                .filter(workload -> !workload.paretoFront().isEmpty())
                .toList();
    }

    private static Optional<Ranking> find(List<Ranking> rankings, Criterion criterion) {
        return rankings.stream()
                .filter(ranking -> ranking.criterion() == criterion && ranking.hasWinner())
                .findFirst();
    }
}
