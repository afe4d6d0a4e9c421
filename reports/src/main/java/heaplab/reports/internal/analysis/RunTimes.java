package heaplab.reports.internal.analysis;

import heaplab.reports.Metric;
import heaplab.reports.Result;

/** Estimates run time as the strategy's counted work plus an assumed amount of work by the program. */
public final class RunTimes {
    /** The program is assumed to do this many times its {@code mutator_work}. The value is not fitted to any data. */
    public static final int PROGRAM_MULTIPLE = 10;

    private RunTimes() {}

    /** The estimated run time, in words of work per allocation. */
    public static double of(Result run) {
        return Measure.WORK.of(run)
                + PROGRAM_MULTIPLE * Measure.orZero(run, Metric.MUTATOR_WORK) / Measure.orZero(run, Metric.ALLOCATIONS);
    }
}
