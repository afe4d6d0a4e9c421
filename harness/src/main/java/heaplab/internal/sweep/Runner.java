package heaplab.internal.sweep;

import heaplab.internal.folder.Outcome;
import heaplab.internal.plan.ResolvedPlan;
import heaplab.internal.plan.Task;
import heaplab.internal.plan.WorkloadSource;
import java.util.List;

/** Somewhere to run cells: this machine's cores, or a cluster. */
public interface Runner {
    /** Receives a runner's progress and results. */
    interface Listener {
        /** Every trace has been found sound, and cells are about to run. */
        default void starting() {}

        /** A worker has begun to make or read the events of a workload. */
        default void recording(WorkloadSource source) {}

        /** A worker has finished making or reading those events, or has failed to. */
        default void recorded(WorkloadSource source) {}

        /** A cell has begun. */
        default void started(Task task) {}

        /** A cell has ended. Several threads may say so at once. */
        void ended(Task task, Outcome outcome);

        /** A generator went past a limit. Its cells fail, and are tried again on resuming. */
        default void refused(RuntimeException refusal) {}

        /** Whether to return now, giving up the cells that are running. */
        default boolean isStopped() {
            return false;
        }
    }

    /** Runs some tasks of a plan, in any order. A damaged trace is refused before any of them starts. */
    void run(ResolvedPlan plan, List<Task> tasks, Listener listener);
}
