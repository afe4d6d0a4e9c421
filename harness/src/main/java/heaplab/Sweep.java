package heaplab;

import heaplab.internal.folder.Outcome;
import heaplab.internal.plan.PlanRecords;
import heaplab.internal.plan.ResolvedPlan;
import heaplab.internal.plan.Task;
import heaplab.internal.sweep.LocalRunner;
import heaplab.internal.sweep.Runner;
import heaplab.reports.Result;
import heaplab.reports.Results;
import heaplab.specs.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs every cell of a plan, in parallel and in memory:
 *
 * <pre>{@code
 * Results results = Sweep.of(plan).results();
 * }</pre>
 *
 * The results are the same for any number of jobs. {@link heaplab.reports.Report} turns them into a page.
 */
public final class Sweep {
    private final ResolvedPlan resolved;
    private Runner runner = new LocalRunner(LocalRunner.defaultJobs());
    private Consumer<Result> observer = result -> {};

    private Sweep(ResolvedPlan resolved) {
        this.resolved = resolved;
    }

    public static Sweep of(Plan plan) {
        return new Sweep(plan.resolved);
    }

    /** How many cells run at once. Without it, one for each core. */
    public Sweep jobs(int count) {
        runner = new LocalRunner(count);
        return this;
    }

    /** Is called for each cell as it ends: one at a time, in no fixed order, and on any thread. */
    public Sweep onResult(Consumer<Result> listener) {
        observer = listener;
        return this;
    }

    /**
     * Runs the cells and returns a result for each, in the plan's order. A strategy's fault becomes the status of its
     * cell, and the others go on.
     *
     * @throws BadInputException if a trace is damaged, or the plan or a workload is past a limit
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public Results results() {
        List<Task> tasks = resolved.tasks();
        Gatherer gatherer = new Gatherer(tasks.size(), observer);
        runner.run(resolved, tasks, gatherer);
        return Results.of(gatherer.all()).withProvenance(PlanRecords.provenance(resolved));
    }

    private static final class Gatherer implements Runner.Listener {
        private final Result[] results;
        private final Consumer<Result> observer;
        private volatile @Nullable RuntimeException refusal;

        Gatherer(int count, Consumer<Result> observer) {
            results = new Result[count];
            this.observer = observer;
        }

        @Override
        public synchronized void ended(Task task, Outcome outcome) {
            results[task.index()] = outcome.result();
            observer.accept(outcome.result());
        }

        @Override
        public void refused(RuntimeException refused) {
            refusal = refused;
        }

        @Override
        public boolean isStopped() {
            return refusal != null;
        }

        synchronized List<Result> all() {
            RuntimeException refused = refusal;
            if (refused != null) {
                throw refused;
            }
            return Arrays.asList(results);
        }
    }
}
