package heaplab.reports.internal.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Decides which of the strategies that have a figure may win with it. */
final class Eligibility {
    private static final double MOST_MEMORY = 2;

    private final List<Standing> standings;
    private final Map<Standing, Exclusion> excluded = new LinkedHashMap<>();

    Eligibility(Measure measure, List<Subject> subjects, List<Standing> standings) {
        this.standings = standings;
        exclude(Exclusion.SMALL_WORKLOAD, standing -> subjects.stream().anyMatch(Subject::isTooSmall));
        exclude(
                Exclusion.FEW_COLLECTIONS,
                standing -> standing.trials().stream().anyMatch(Trial::hardlyCollected));
        exclude(
                Exclusion.FAILS_IN_LARGER_HEAP,
                standing -> IntStream.range(0, subjects.size())
                        .anyMatch(i -> subjects.get(i)
                                .failsInLargerHeap(standing.trials().get(i))));
        // Among themselves, special-purpose strategies compete like any others.
        if (!eligible().stream().map(Standing::strategy).allMatch(Families::isSpecialPurpose)) {
            exclude(Exclusion.SPECIAL_PURPOSE, standing -> Families.isSpecialPurpose(standing.strategy()));
        }
        if (measure == Measure.WORK) {
            Evidence evidence = Evidence.of(subjects);
            double least = eligible().stream()
                    .mapToDouble(standing -> memory(standing, evidence))
                    .min()
                    .orElse(0);
            exclude(Exclusion.MEMORY, standing -> memory(standing, evidence) > MOST_MEMORY * least);
        }
    }

    Map<Standing, Exclusion> excluded() {
        return excluded;
    }

    /** The best form of each family; or, where there is only one family, all its forms. */
    List<Standing> contenders() {
        List<Standing> bestForms = Families.firsts(eligible(), Standing::strategy);
        return bestForms.size() > 1 ? bestForms : eligible();
    }

    private List<Standing> eligible() {
        return standings.stream()
                .filter(standing -> !excluded.containsKey(standing))
                .toList();
    }

    private void exclude(Exclusion reason, Predicate<Standing> test) {
        eligible().stream().filter(test).forEach(standing -> excluded.put(standing, reason));
    }

    /** It is 0 for all if a workload has no live data to measure memory by. */
    private static double memory(Standing standing, Evidence evidence) {
        return standing.trials().stream().allMatch(trial -> trial.has(Measure.MEMORY))
                ? new Standing(standing.trials(), Measure.MEMORY::of, evidence)
                        .estimate()
                        .value()
                : 0;
    }
}
