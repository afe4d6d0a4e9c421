package heaplab.internal.sweep;

import heaplab.internal.plan.Task;
import heaplab.internal.plan.WorkloadSource;
import heaplab.workloads.Tape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tasks of one workload and seed, which share a tape. */
public record Batch(WorkloadSource source, long seed, List<Task> tasks) {
    /** The most Java heap that a tape takes; the rest of it goes to a file. */
    static final long LARGEST_TAPE = Runtime.getRuntime().maxMemory() / 16;

    private static final long BYTES_PER_EVENT = 16;

    public static List<Batch> of(List<Task> tasks) {
        Map<List<?>, Batch> batches = new LinkedHashMap<>();
        for (Task task : tasks) {
            batches.computeIfAbsent(
                            List.of(task.source().name(), task.seed()),
                            key -> new Batch(task.source(), task.seed(), new ArrayList<>()))
                    .tasks
                    .add(task);
        }
        return List.copyOf(batches.values());
    }

    Tape record(Runner.Listener listener) {
        listener.recording(source);
        try {
            return Tape.record(source.workload(), seed);
        } finally {
            listener.recorded(source);
        }
    }

    /** About how much Java heap a tape holds. */
    static long weight(Tape tape) {
        return Math.min(LARGEST_TAPE, tape.profile().events() * BYTES_PER_EVENT);
    }
}
