package heaplab.reports.internal.analysis;

import heaplab.reports.Metric;
import heaplab.reports.Result;

/**
 * The two kinds of strategy. They are ranked separately, since a collector needs spare heap and an allocator does not.
 */
public enum StrategyKind {
    ALLOCATORS("allocator"),
    COLLECTORS("collector");

    private final String noun;

    StrategyKind(String noun) {
        this.noun = noun;
    }

    public String noun() {
        return noun;
    }

    /**
     * Whether a collector made this result. The simulator reports a count of finalisers for every collector, plugins
     * included, and for no allocator.
     */
    static boolean collects(Result result) {
        return result.has(Metric.OBJECTS_FINALIZED) || result.has(Metric.FULL_COLLECTIONS);
    }
}
