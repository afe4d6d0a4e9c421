package heaplab.reports.internal.analysis;

import heaplab.reports.Metric;
import heaplab.reports.Result;

/** A simulated heap has no run time. It is taken to be the strategy's counted work, plus work assumed for the program. */
public final class RunTimes {
    /** The program does this multiple of the least that it could do. It is one figure for all uses, fitted to none. */
    public static final int PROGRAM_MULTIPLE = 10;

    private RunTimes() {}

    /** Words per allocation. */
    public static double of(Result run) {
        return Measure.WORK.of(run)
                + PROGRAM_MULTIPLE * Measure.orZero(run, Metric.MUTATOR_WORK) / Measure.orZero(run, Metric.ALLOCATIONS);
    }
}
