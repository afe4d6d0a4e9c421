package heaplab.reports.internal.analysis;

/** Why a strategy that has a figure cannot win with it. The first that applies is the one that is given. */
public enum Exclusion {
    SMALL_WORKLOAD("ran too few allocations to judge by"),
    FEW_COLLECTIONS("collected fewer than " + Replicates.FEW_COLLECTIONS + " times"),
    FAILS_IN_LARGER_HEAP("ran out of memory in the next larger heap"),
    SPECIAL_PURPOSE("suits only programs that are written for it"),
    MEMORY("took over twice the memory of the leanest");

    private final String clause;

    Exclusion(String clause) {
        this.clause = clause;
    }

    /** To follow a strategy's name. */
    public String clause() {
        return clause;
    }
}
