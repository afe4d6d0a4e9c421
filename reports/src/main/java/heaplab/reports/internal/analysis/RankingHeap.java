package heaplab.reports.internal.analysis;

import heaplab.reports.Metric;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Chooses the one heap in which strategies are ranked, when a sweep ran them in several. */
final class RankingHeap {
    private RankingHeap() {}

    /**
     * Allocators are ranked in the heap that grows on demand, if any completed there, since how far it grows tells them
     * apart. Otherwise, and for collectors, this is the smallest fixed heap in which nearly as many strategies complete
     * as in any other. Empty if nothing completed.
     */
    static Optional<String> choose(StrategyKind kind, List<Replicates> replicateSets) {
        List<Replicates> complete =
                replicateSets.stream().filter(Replicates::isComplete).toList();
        boolean anyGrow = complete.stream().anyMatch(Replicates::grows);
        if (anyGrow && (kind == StrategyKind.ALLOCATORS || complete.stream().allMatch(Replicates::grows))) {
            return Optional.of(Heaps.GROW);
        }
        Map<String, List<Replicates>> byHeap = complete.stream()
                .filter(replicates -> !replicates.grows())
                .collect(Collectors.groupingBy(Replicates::heap, TreeMap::new, Collectors.toList()));
        double most =
                byHeap.values().stream().mapToDouble(RankingHeap::worth).max().orElse(0);
        return byHeap.values().stream()
                .filter(group -> worth(group) >= 0.97 * most)
                .min(Comparator.comparingDouble(RankingHeap::size))
                .map(group -> group.get(0).heap());
    }

    /** Counts the complete results in a heap. One with very few collections is a poor test, so it counts for less. */
    private static double worth(List<Replicates> complete) {
        return complete.stream()
                .mapToDouble(replicates -> replicates.hardlyCollected() ? 0.75 : 1)
                .sum();
    }

    private static double size(List<Replicates> replicateSets) {
        return replicateSets.stream()
                .mapToDouble(replicates -> replicates.mean(Measure.overPeakLive(Metric.HEAP_BYTES)))
                .average()
                .orElse(0);
    }
}
