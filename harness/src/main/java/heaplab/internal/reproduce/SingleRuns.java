package heaplab.internal.reproduce;

import heaplab.Run;
import heaplab.allocators.Layout;
import heaplab.reports.Metric;
import heaplab.reports.Result;
import heaplab.reports.Status;
import heaplab.workloads.Tape;
import java.util.ArrayList;
import java.util.List;

/** Single runs on one tape. */
public final class SingleRuns {
    /** What {@link #smallestHeap} calls the heap that it finds. */
    public static final String SMALLEST = "smallest";

    private static final double RUNG = 1.02;
    private static final int MOST_TIMES_LIVE = 16;

    private final ExperimentRunner runner;
    private final Tape tape;
    private final List<ExperimentCell> trials = new ArrayList<>();

    SingleRuns(ExperimentRunner runner, Tape tape) {
        this.runner = runner;
        this.tape = tape;
    }

    /** Runs an allocator in a heap that grows, and returns its peak footprint. */
    public long footprint(String strategy) {
        Result result = Run.of(tape, runner.strategy(strategy)).heap("grow").result();
        trials.add(new ExperimentCell(strategy, "grow", result, null));
        if (!result.isOk()) {
            throw UndecidedException.notOk(result);
        }
        return (long) result.get(Metric.PEAK_FOOTPRINT_BYTES);
    }

    /** Runs in a heap of so many bytes, labelled {@code name} in the results. */
    public void run(String strategy, double bytes, String name) {
        trials.add(new ExperimentCell(strategy, name, runIn(strategy, (long) bytes), null));
    }

    /**
     * Climbs from the peak live bytes in steps of 2% to the first heap that is enough. Unlike bisection this cannot
     * miss a smaller step that passes, and the runs that fail are short.
     */
    public long smallestHeap(String strategy) {
        long live = tape.profile().peakLiveBytes();
        for (long bytes = live; bytes <= MOST_TIMES_LIVE * live; bytes = (long) Math.ceil(bytes * RUNG)) {
            Result result = runIn(strategy, bytes);
            boolean tooSmall = result.status() == Status.OUT_OF_MEMORY;
            trials.add(new ExperimentCell(strategy, tooSmall ? "too small" : SMALLEST, result, null));
            if (!tooSmall) {
                return bytes;
            }
        }
        throw new UndecidedException(
                strategy + " cannot run " + tape.name() + " in " + MOST_TIMES_LIVE + " times its live bytes");
    }

    /** Runs an allocator that moves nothing in the ideal layout, and finds its {@link HoleStatistics}. */
    public void survey(String strategy, String heap) {
        long[] addresses = new long[Math.toIntExact(tape.profile().allocations())];
        Result result = Run.of(tape, runner.strategy(strategy))
                .layout(Layout.IDEAL)
                .heap(heap)
                .placements((number, address, size) -> addresses[(int) number] = address)
                .result();
        trials.add(
                new ExperimentCell(strategy, heap, result, result.isOk() ? HoleStatistics.of(tape, addresses) : null));
    }

    private Result runIn(String strategy, long bytes) {
        return Run.of(tape, runner.strategy(strategy))
                .heap(Long.toString(bytes))
                .result();
    }

    List<ExperimentCell> trials() {
        return trials;
    }
}
