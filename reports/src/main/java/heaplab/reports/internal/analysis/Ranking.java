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
 * @param standings every strategy that has the figure, from best to worst; never empty
 * @param contenders those that may win, in the same order, with each family in its best form
 * @param excluded those that may not
 * @param strategiesLeftOut those that ran in this heap but have no place
 */
public record Ranking(
        Contest contest,
        String heap,
        List<Subject> subjects,
        List<Standing> standings,
        List<Standing> contenders,
        Map<Standing, Exclusion> excluded,
        List<String> strategiesLeftOut,
        List<Subject> subjectsLeftOut) {

    /** Nothing if no strategy has the measure on any of the workloads. */
    static Optional<Ranking> of(Contest contest, String heap, List<Subject> all) {
        Map<String, Map<Subject, Trial>> completed = new LinkedHashMap<>();
        List<Subject> telling = telling(contest, heap, all);
        for (Subject subject : telling) {
            for (Trial trial : subject.trials(contest.kind(), heap)) {
                Map<Subject, Trial> trials = completed.computeIfAbsent(trial.strategy(), name -> new LinkedHashMap<>());
                if (trial.has(contest.measure())) {
                    trials.put(subject, trial);
                }
            }
        }
        List<Subject> subjects = common(telling, List.copyOf(completed.values()));
        if (subjects.isEmpty() || !contest.isHeldIn(heap)) {
            return Optional.empty();
        }
        List<Standing> standings = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        completed.forEach((strategy, trials) -> {
            if (trials.keySet().containsAll(subjects)) {
                trials.keySet().retainAll(subjects);
                standings.add(new Standing(List.copyOf(trials.values()), contest.measure()::of, Evidence.of(subjects)));
            } else {
                leftOut.add(strategy);
            }
        });
        standings.sort(Comparator.<Standing>comparingDouble(
                        standing -> standing.estimate().value())
                .thenComparingDouble(standing -> standing.trials().stream()
                        .mapToDouble(trial -> trial.mean(Metric.WORK))
                        .sum()));
        Eligibility eligibility = new Eligibility(contest.measure(), subjects, standings);
        List<Subject> others =
                all.stream().filter(subject -> !subjects.contains(subject)).toList();
        return Optional.of(new Ranking(
                contest, heap, subjects, standings, eligibility.contenders(), eligibility.excluded(), leftOut, others));
    }

    /**
     * The workloads that are long enough to judge by. One on which a family of collectors hardly collected is dropped,
     * so that the family can compete on the rest, unless that would drop more than half of them.
     */
    private static List<Subject> telling(Contest contest, String heap, List<Subject> all) {
        List<Subject> large =
                all.stream().filter(subject -> !subject.isTooSmall()).toList();
        List<Subject> collected = large.stream()
                .filter(subject -> Subject.groups(
                                subject.trials(contest.kind(), heap).stream()
                                        .filter(trial -> trial.has(contest.measure()))
                                        .toList(),
                                trial -> Families.of(trial.strategy()))
                        .stream()
                        .noneMatch(family -> family.stream().allMatch(Trial::hardlyCollected)))
                .toList();
        return large.isEmpty() ? all : 2 * collected.size() >= large.size() ? collected : large;
    }

    /**
     * The workloads to average over. Each strategy that is included cuts them down to those that it completed, so one
     * that completed few is better left out. The choice that allows the most comparisons is taken.
     */
    private static List<Subject> common(List<Subject> all, List<Map<Subject, Trial>> strategies) {
        List<Map<Subject, Trial>> ordered = new ArrayList<>(strategies);
        ordered.sort(Comparator.comparingInt(trials -> -trials.size()));
        List<Subject> shared = all;
        List<Subject> best = List.of();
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

    public Evidence evidence() {
        return Evidence.of(subjects);
    }

    public boolean hasWinner() {
        return !contenders.isEmpty();
    }

    /** The winner or, if there is none, the strategy with the lowest figure. */
    public Standing first() {
        return (hasWinner() ? contenders : standings).get(0);
    }

    public Standing last() {
        List<Standing> order = hasWinner() ? contenders : standings;
        return order.get(order.size() - 1);
    }

    /** The first, and those straight after it that cannot be told from it. */
    public List<Standing> winners() {
        return contenders.stream().takeWhile(standing -> standing.ties(first())).toList();
    }

    /** Those that rank below a sure loser, yet vary too much from seed to seed to be told from the first. */
    public List<Standing> undecided() {
        return contenders.stream()
                .skip(winners().size())
                .filter(standing -> standing.ties(first()))
                .toList();
    }

    /** The best of those that are surely behind the first. */
    public Optional<Standing> next() {
        return contenders.stream().filter(standing -> !standing.ties(first())).findFirst();
    }

    /** Whether the one may win, and is surely ahead of the other. */
    public boolean beats(String strategy, String other) {
        return standing(strategy)
                .filter(one -> !excluded.containsKey(one))
                .flatMap(one -> standing(other).map(one::overSeeds))
                .filter(ratio -> ratio.high() < 1)
                .isPresent();
    }

    private Optional<Standing> standing(String strategy) {
        return standings.stream()
                .filter(standing -> standing.strategy().equals(strategy))
                .findFirst();
    }

    /** A strategy's standing by any figure on some of the workloads, for comparing across rankings. */
    public Standing restricted(Standing standing, ToDoubleFunction<Result> figure, List<Subject> some) {
        List<Trial> trials = some.stream()
                .map(subject -> standing.trials().get(subjects.indexOf(subject)))
                .toList();
        return new Standing(trials, figure, Evidence.of(some));
    }
}
