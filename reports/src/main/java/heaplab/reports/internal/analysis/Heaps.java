package heaplab.reports.internal.analysis;

import heaplab.reports.Metric;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Heaps as cells name them: {@code grow}, a multiple of peak live data, or a size. */
public final class Heaps {
    public static final String GROW = "grow";

    /** By unit, and then by the number before it. */
    public static final Comparator<String> ORDER = Comparator.<String, String>comparing(
                    heap -> heap.replaceAll("[\\d.]", ""))
            .thenComparingInt(heap -> heap.replaceAll("\\D.*", "").length())
            .thenComparing(Comparator.naturalOrder());

    private Heaps() {}

    /** {@code 2.5×}, {@code 64M} or {@code grow}. */
    public static String brief(String heap) {
        return heap.replaceAll("[xX]$", "×");
    }

    /** To follow a verb: {@code in a heap of 2.5× peak live data}. */
    public static String phrase(String heap) {
        return heap.equals(GROW)
                ? "in a heap that grows on demand"
                : "in a heap of " + brief(heap) + (brief(heap).endsWith("×") ? " peak live data" : "");
    }

    /**
     * The heap at which to rank one kind's trials. Allocators are best told apart by how far they make a heap grow,
     * and collectors in one size of heap: the smallest in which about as many complete as in any.
     */
    static Optional<String> principal(StrategyKind kind, List<Replicates> trials) {
        List<Replicates> complete =
                trials.stream().filter(Replicates::isComplete).toList();
        boolean anyGrow = complete.stream().anyMatch(Replicates::grows);
        if (anyGrow && (kind == StrategyKind.ALLOCATORS || complete.stream().allMatch(Replicates::grows))) {
            return Optional.of(GROW);
        }
        Map<String, List<Replicates>> byHeap = complete.stream()
                .filter(trial -> !trial.grows())
                .collect(Collectors.groupingBy(Replicates::heap, TreeMap::new, Collectors.toList()));
        double most = byHeap.values().stream().mapToDouble(Heaps::worth).max().orElse(0);
        return byHeap.values().stream()
                .filter(group -> worth(group) >= 0.97 * most)
                .min(Comparator.comparingDouble(Heaps::size))
                .map(group -> group.get(0).heap());
    }

    /** A run that hardly collected is a poor test, though better than none. */
    private static double worth(List<Replicates> complete) {
        return complete.stream()
                .mapToDouble(trial -> trial.hardlyCollected() ? 0.75 : 1)
                .sum();
    }

    private static double size(List<Replicates> trials) {
        return trials.stream()
                .mapToDouble(trial -> trial.mean(Measure.overPeakLive(Metric.HEAP_BYTES)))
                .average()
                .orElse(0);
    }
}
