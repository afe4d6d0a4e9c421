package heaplab.reports.internal.analysis;

import heaplab.reports.Metric;
import heaplab.reports.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The outcome of a contest in one heap, among strategies that all completed the same workloads.
 *
 * @param scores every strategy that has the figure, from best to worst; never empty
 * @param contenders those that may win, in the same order, with each family in its best form
 * @param excluded those that may not
 * @param strategiesLeftOut those that ran in this heap but have no place
 */
public record Ranking(
        Criterion criterion,
        String heap,
        List<WorkloadResults> workloads,
        List<Score> scores,
        List<Score> contenders,
        Map<Score, Exclusion> excluded,
        List<String> strategiesLeftOut,
        List<WorkloadResults> workloadsLeftOut) {

    /** Nothing if no strategy has the measure on any of the workloads. */
    static Optional<Ranking> of(Criterion criterion, String heap, List<WorkloadResults> all) {
        Map<String, Map<WorkloadResults, Replicates>> completed = new LinkedHashMap<>();
        List<WorkloadResults> usable = usableWorkloads(criterion, heap, all);
        for (WorkloadResults workload : usable) {
            for (Replicates replicates : workload.replicateSets(criterion.kind(), heap)) {
                Map<WorkloadResults, Replicates> replicateSets =
                        completed.computeIfAbsent(replicates.strategy(), name -> new LinkedHashMap<>());
                if (replicates.has(criterion.measure())) {
                    replicateSets.put(workload, replicates);
                }
            }
        }
        List<WorkloadResults> workloads = common(usable, List.copyOf(completed.values()));
        if (workloads.isEmpty() || !criterion.appliesTo(heap)) {
            return Optional.empty();
        }
        List<Score> scores = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        completed.forEach((strategy, replicateSets) -> {
            if (replicateSets.keySet().containsAll(workloads)) {
                replicateSets.keySet().retainAll(workloads);
                scores.add(new Score(
                        List.copyOf(replicateSets.values()),
                        criterion.measure()::of,
                        WorkloadResults.commonSampling(workloads)));
            } else {
                leftOut.add(strategy);
            }
        });
        scores.sort(Comparator.<Score>comparingDouble(score -> score.estimate().value())
                .thenComparingDouble(score -> score.replicateSets().stream()
                        .mapToDouble(replicates -> replicates.mean(Metric.WORK))
                        .sum()));
        Eligibility eligibility = new Eligibility(criterion.measure(), workloads, scores);
        List<WorkloadResults> others =
                all.stream().filter(workload -> !workloads.contains(workload)).toList();
        return Optional.of(new Ranking(
                criterion, heap, workloads, scores, eligibility.contenders(), eligibility.excluded(), leftOut, others));
    }

    /**
     * The workloads that are long enough to judge by. One on which a family of collectors hardly collected is dropped,
     * so that the family can compete on the rest, unless that would drop more than half of them.
     */
    private static List<WorkloadResults> usableWorkloads(Criterion criterion, String heap, List<WorkloadResults> all) {
        List<WorkloadResults> large =
                all.stream().filter(workload -> !workload.isTooSmall()).toList();
        List<WorkloadResults> collected = large.stream()
                .filter(workload -> WorkloadResults.groups(
                                workload.replicateSets(criterion.kind(), heap).stream()
                                        .filter(replicates -> replicates.has(criterion.measure()))
                                        .toList(),
                                replicates -> Families.of(replicates.strategy()))
                        .stream()
                        .noneMatch(family -> family.stream().allMatch(Replicates::hardlyCollected)))
                .toList();
        return large.isEmpty() ? all : 2 * collected.size() >= large.size() ? collected : large;
    }

    /**
     * The workloads to average over. Each strategy that is included cuts them down to those that it completed, so one
     * that completed few is better left out. The choice that allows the most comparisons is taken.
     */
    private static List<WorkloadResults> common(
            List<WorkloadResults> all, List<Map<WorkloadResults, Replicates>> strategies) {
        List<Map<WorkloadResults, Replicates>> ordered = new ArrayList<>(strategies);
        ordered.sort(Comparator.comparingInt(replicateSets -> -replicateSets.size()));
        List<WorkloadResults> shared = all;
        List<WorkloadResults> best = List.of();
        int most = -1;
        for (int rivals = 0; rivals < ordered.size(); rivals++) {
            shared = shared.stream().filter(ordered.get(rivals)::containsKey).collect(Collectors.toList());
            if (rivals * shared.size() > most) {
                most = rivals * shared.size();
                best = shared;
            }
        }
        return best;
    }

    public Sampling sampling() {
        return WorkloadResults.commonSampling(workloads);
    }

    public boolean hasWinner() {
        return !contenders.isEmpty();
    }

    /** The winner or, if there is none, the strategy with the lowest figure. */
    public Score first() {
        return (hasWinner() ? contenders : scores).get(0);
    }

    public Score last() {
        List<Score> order = hasWinner() ? contenders : scores;
        return order.get(order.size() - 1);
    }

    /** The first, and those straight after it that cannot be told from it. */
    public List<Score> winners() {
        return contenders.stream().takeWhile(score -> score.ties(first())).toList();
    }

    /** Those that rank below a sure loser, yet vary too much from seed to seed to be told from the first. */
    public List<Score> undecided() {
        return contenders.stream()
                .skip(winners().size())
                .filter(score -> score.ties(first()))
                .toList();
    }

    /** The best of those that are surely behind the first. */
    public Optional<Score> next() {
        return contenders.stream().filter(score -> !score.ties(first())).findFirst();
    }

    /** Whether the one may win, and is surely ahead of the other. */
    public boolean beats(String strategy, String other) {
        return score(strategy)
                .filter(one -> !excluded.containsKey(one))
                .flatMap(one -> score(other).map(one::overSeeds))
                .filter(ratio -> ratio.high() < 1)
                .isPresent();
    }

    private Optional<Score> score(String strategy) {
        return scores.stream()
                .filter(score -> score.strategy().equals(strategy))
                .findFirst();
    }

    /** A strategy's standing by any figure on some of the workloads, for comparing across rankings. */
    public Score restricted(Score score, ToDoubleFunction<Result> figure, List<WorkloadResults> some) {
        List<Replicates> replicateSets = some.stream()
                .map(workload -> score.replicateSets().get(workloads.indexOf(workload)))
                .toList();
        return new Score(replicateSets, figure, WorkloadResults.commonSampling(some));
    }
}
