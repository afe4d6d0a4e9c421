package heaplab.internal.sweep;

import heaplab.internal.folder.Outcome;
import heaplab.internal.plan.ResolvedPlan;
import heaplab.internal.plan.Task;
import heaplab.internal.plan.WorkloadSource;
import java.util.List;

/** Somewhere to run cells: this machine's cores, or a cluster. */
public interface Runner {
    /** Hears from a runner. */
    interface Listener {
        /** Every trace has been found sound, and cells are about to run. */
        default void starting() {}

        /** A worker has begun to make or read the events of a workload. */
        default void recording(WorkloadSource source) {}

        /** It has them, or has failed to. */
        default void recorded(WorkloadSource source) {}

        /** A cell has begun. */
        default void started(Task task) {}

        /** A cell has ended. Several threads may say so at once. */
        void ended(Task task, Outcome outcome);

        /** A generator refused to play, as past a limit. Its cells end as lost. */
        default void refused(RuntimeException refusal) {}

        /** Whether to return now, giving up the cells that are running. */
        default boolean isStopped() {
            return false;
        }
    }

    /** Runs some tasks of a design, in any order. A damaged trace is refused before any of them starts. */
    void run(ResolvedPlan design, List<Task> tasks, Listener listener);
}
