package heaplab.reports.internal.analysis;

import heaplab.reports.Metric;
import heaplab.reports.Result;

/** The two kinds of strategy. They are ranked apart, since a collector is given room that an allocator does not ask for. */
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

    /** Only a collector's run counts finalisers. The simulator does that, so it holds for a plugin too. */
    static boolean collects(Result result) {
        return result.has(Metric.OBJECTS_FINALIZED) || result.has(Metric.FULL_COLLECTIONS);
    }
}
