package heaplab.reports.internal.analysis;

import heaplab.reports.internal.text.English;

/** A question that the report answers: which strategy of a kind has the least of a measure? */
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

    /** A strategy may hold all of a fixed heap from the start, so its memory says something only if the heap grows. */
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
