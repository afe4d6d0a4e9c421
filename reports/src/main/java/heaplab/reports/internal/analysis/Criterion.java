package heaplab.reports.internal.analysis;

import heaplab.reports.internal.text.English;

/** What a ranking compares: one kind of strategy, by one measure. */
public enum Criterion {
    ALLOCATOR_MEMORY(StrategyKind.ALLOCATORS, Measure.MEMORY),
    ALLOCATOR_WORK(StrategyKind.ALLOCATORS, Measure.WORK),
    COLLECTOR_MEMORY(StrategyKind.COLLECTORS, Measure.MEMORY),
    COLLECTOR_WORK(StrategyKind.COLLECTORS, Measure.WORK),
    COLLECTOR_PAUSE(StrategyKind.COLLECTORS, Measure.PAUSE);

    private final StrategyKind kind;
    private final Measure measure;

    Criterion(StrategyKind kind, Measure measure) {
        this.kind = kind;
        this.measure = measure;
    }

    public StrategyKind kind() {
        return kind;
    }

    public Measure measure() {
        return measure;
    }

    /**
     * Memory is ranked only in a heap that grows on demand, since a strategy may take all of a fixed heap at the start.
     */
    boolean appliesTo(String heap) {
        return measure != Measure.MEMORY || heap.equals(Heaps.GROW);
    }

    /** {@code memory}, {@code work} or {@code longest pause}. */
    public String quantity() {
        return switch (measure) {
            case MEMORY -> "memory";
            case WORK -> "work";
            case PAUSE -> "longest pause";
        };
    }

    public String title() {
        return English.capital(kind.noun()) + " with the "
                + (measure == Measure.PAUSE ? "shortest pauses" : "least " + quantity());
    }
}
