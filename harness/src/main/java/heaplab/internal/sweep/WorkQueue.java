package heaplab.internal.sweep;

import heaplab.internal.plan.Task;
import heaplab.workloads.Tape;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * What the workers do next. A worker replays a cell if one is ready, and otherwise records the next tape, so none is
 * idle while there is work, and few tapes are open. Of the cells that are ready, the cheapest go first, so that
 * a sweep which is cut short has most of its results. Each method allocates before it changes anything, so one that
 * finds the JVM full can be called again.
 */
final class WorkQueue implements AutoCloseable {
    /** The Java heap that open tapes may take together. */
    static final long ROOM = 8 * Batch.LARGEST_TAPE;

    sealed interface Job {}

    record Recording(Batch batch) implements Job {}

    /** A cell that is ready to run, with the host nanoseconds that it is expected to take. */
    record Replay(Task task, Tape tape, double expectedNanos) implements Job {}

    private final Deque<Batch> unrecorded = new ArrayDeque<>();
    private final Queue<Replay> ready = new PriorityQueue<>(
            Comparator.comparingDouble(Replay::expectedNanos).thenComparingInt(replay -> replay.task.index()));
    private final IdentityHashMap<Tape, Integer> cellsLeft = new IdentityHashMap<>();
    private final Map<String, Double> nanosPerEvent = new HashMap<>();
    private long bytesHeld;
    private int unfinished;
    private boolean closed;

    /** Adds a batch, with its tape if that has been recorded already. */
    synchronized void add(Batch batch, @Nullable Tape tape) {
        unfinished += batch.tasks().size();
        if (tape == null) {
            unrecorded.add(batch);
        } else {
            open(batch, tape);
        }
    }

    /** Waits for a job; nothing means that there will be no more. */
    synchronized Optional<Job> next() throws InterruptedException {
        while (!isOver()) {
            if (!ready.isEmpty()) {
                Optional<Job> job = Optional.of(ready.element());
                ready.remove();
                return job;
            }
            if (!unrecorded.isEmpty() && bytesHeld + Batch.LARGEST_TAPE <= ROOM) {
                Optional<Job> job = Optional.of(new Recording(unrecorded.element()));
                unrecorded.remove();
                bytesHeld += Batch.LARGEST_TAPE;
                return job;
            }
            wait();
        }
        return Optional.empty();
    }

    /** A batch's tape has been recorded. If that failed there is no tape, and all its tasks end. */
    synchronized void recorded(Batch batch, @Nullable Tape tape) {
        if (tape == null) {
            unfinished -= batch.tasks().size();
        } else if (closed) {
            tape.close();
        } else {
            open(batch, tape);
        }
        bytesHeld -= Batch.LARGEST_TAPE;
        notifyAll();
    }

    synchronized void replayed(Replay replay, long nanos) {
        Tape tape = replay.tape;
        nanosPerEvent.merge(kind(replay.task), nanos / (tape.profile().events() + 1.0), Math::max);
        if (!closed && cellsLeft.merge(tape, -1, Integer::sum) == 0) {
            cellsLeft.remove(tape);
            bytesHeld -= Batch.weight(tape);
            tape.close();
        }
        unfinished--;
        notifyAll();
    }

    /** Waits a moment for the end, and tells whether it has come. */
    @SuppressWarnings("WaitNotInLoop")
    synchronized boolean awaitEnd(long millis) throws InterruptedException {
        if (!isOver()) {
            wait(millis);
        }
        return isOver();
    }

    @Override
    public synchronized void close() {
        closed = true;
        cellsLeft.keySet().forEach(Tape::close);
        cellsLeft.clear();
        notifyAll();
    }

    private boolean isOver() {
        return closed || unfinished == 0;
    }

    private void open(Batch batch, Tape tape) {
        List<Replay> replays = batch.tasks().stream()
                .map(task -> new Replay(
                        task, tape, tape.profile().events() * nanosPerEvent.getOrDefault(kind(task), guess(task))))
                .toList();
        cellsLeft.put(tape, replays.size());
        ready.addAll(replays);
        bytesHeld += Batch.weight(tape);
    }

    /** Rough nanoseconds an event, for a strategy that has not been timed yet. Only their order matters. */
    private static double guess(Task task) {
        return task.strategy().searchesLinearly() ? 10_000 : task.strategy().isCollector() ? 300 : 100;
    }

    private static String kind(Task task) {
        return task.strategy() + " " + task.heap();
    }
}
