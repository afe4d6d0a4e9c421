package heaplab.internal.plan;

import heaplab.Run;
import heaplab.Strategy;
import heaplab.allocators.Layout;
import heaplab.reports.Cell;
import heaplab.workloads.Tape;

/**
 * A cell with all that it takes to run it.
 *
 * @param index its place in the plan
 * @param mapped whether it is to have a heap map
 */
public record Task(
        int index,
        WorkloadSource source,
        long seed,
        Strategy strategy,
        String heap,
        Layout layout,
        Checks checks,
        boolean mapped) {

    public Cell cell() {
        return new Cell(source.name(), strategy.toString(), seed, heap, layout.toString());
    }

    /** The run, set up but not started, on the tape of this task's workload and seed. */
    public Run on(Tape tape) {
        Run run = checks.apply(Run.of(tape, strategy).heap(heap).layout(layout));
        return mapped ? run.heapMap() : run;
    }
}
