package heaplab.reports.internal.analysis;

import heaplab.reports.Metric;
import heaplab.reports.Result;
import heaplab.reports.internal.draw.Palette;
import heaplab.reports.internal.draw.Part;
import java.awt.Color;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What strategies are ranked by. Less is better. */
public enum Measure {
    /** Peak footprint and the tables beside the heap, over peak live bytes. */
    MEMORY,
    /** Counted words per allocation. */
    WORK,
    /** The longest pause, in counted words. */
    PAUSE;

    /** One of the terms that add up to a measure. */
    public record Term(String name, Color colour, ToDoubleFunction<Result> figure) {}

    /** The measure of a run. Where it is undefined, the result is 0, infinite or NaN. */
    public double of(Result run) {
        return switch (this) {
            case MEMORY ->
                (orZero(run, Metric.PEAK_FOOTPRINT_BYTES) + orZero(run, Metric.METADATA_BYTES))
                        / orZero(run, Metric.PEAK_LIVE_BYTES);
            // Count at least one word, so that ratios to this run are finite.
            case WORK -> Math.max(1, orZero(run, Metric.WORK)) / orZero(run, Metric.ALLOCATIONS);
            case PAUSE -> orZero(run, Metric.PAUSE_MAX);
        };
    }

    public List<Term> terms() {
        return switch (this) {
            case MEMORY -> memoryTerms();
            case WORK ->
                List.of(
                        new Term("allocation", Part.LIVE.colour(), perAllocation(Metric.ALLOCATION_WORK)),
                        new Term("freeing", new Color(0x8fc3e6), perAllocation(Metric.FREE_WORK)),
                        new Term("barriers", Part.HOLES.colour(), perAllocation(Metric.BARRIER_WORK)),
                        new Term("collection", Part.GARBAGE.colour(), perAllocation(Metric.COLLECTION_WORK)));
            case PAUSE -> List.of();
        };
    }

    public static ToDoubleFunction<Result> overPeakLive(Metric bytes) {
        return run -> orZero(run, bytes) / orZero(run, Metric.PEAK_LIVE_BYTES);
    }

    public static double orZero(Result run, Metric metric) {
        return run.figures().getOrDefault(metric, 0.0);
    }

    private static ToDoubleFunction<Result> perAllocation(Metric work) {
        return run -> orZero(run, work) / orZero(run, Metric.ALLOCATIONS);
    }

    /**
     * The six parts of the footprint are counted when live data peaks. The footprint may peak higher at another time,
     * so the difference is a term of its own.
     */
    private static List<Term> memoryTerms() {
        ToDoubleFunction<Result> peak = overPeakLive(Metric.PEAK_FOOTPRINT_BYTES);
        ToDoubleFunction<Result> then = overPeakLive(Metric.FOOTPRINT_BYTES);
        return Stream.concat(
                        Part.ALL.stream()
                                .map(part -> new Term(part.name(), part.colour(), overPeakLive(part.metric()))),
                        Stream.of(
                                new Term(
                                        "growth at other times",
                                        new Color(0xb58bc4),
                                        run -> peak.applyAsDouble(run) - then.applyAsDouble(run)),
                                new Term("side tables", Palette.MUTED, overPeakLive(Metric.METADATA_BYTES))))
                .toList();
    }
}
