package heaplab.internal.sweep;

import heaplab.internal.plan.Task;
import heaplab.specs.BadInputException;
import heaplab.workloads.Tape;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Reads every trace to its end before any cell runs, so that a damaged one is refused at once and not after hours. The
 * tapes are kept while there is room for them, so a trace is usually parsed only this once.
 */
public final class TraceCheck {
    private static final int MOST_READERS = 4;

    private TraceCheck() {}

    /** Throws for the first damaged trace, and keeps no tape. */
    public static void check(List<Task> tasks, Runner.Listener listener) {
        try (WorkQueue discarded = new WorkQueue()) {
            fill(discarded, Batch.of(tasks), MOST_READERS, listener);
        }
    }

    /** Puts the batches on the queue, or throws for the first damaged trace. */
    static void fill(WorkQueue queue, List<Batch> batches, int jobs, Runner.Listener listener) {
        AtomicReferenceArray<@Nullable Tape> tapes = new AtomicReferenceArray<>(batches.size());
        AtomicLong held = new AtomicLong();
        Set<String> seen = new HashSet<>();
        ExecutorService readers = Executors.newFixedThreadPool(Math.min(jobs, MOST_READERS));
        CompletableFuture<?> all = CompletableFuture.completedFuture(null);
        try {
            for (int i = 0; i < batches.size(); i++) {
                Batch batch = batches.get(i);
                int index = i;
                if (batch.source().trace() != null && seen.add(batch.source().name())) {
                    all = CompletableFuture.allOf(
                            all,
                            CompletableFuture.runAsync(() -> tapes.set(index, read(batch, held, listener)), readers));
                }
            }
            all.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof BadInputException refusal ? refusal : e;
        } finally {
            readers.shutdown();
            // Even after a refusal, since the queue is what closes the tapes.
            for (int i = 0; i < batches.size(); i++) {
                queue.add(batches.get(i), tapes.get(i));
            }
        }
    }

    private static @Nullable Tape read(Batch batch, AtomicLong held, Runner.Listener listener) {
        try {
            Tape tape = batch.record(listener);
            if (held.addAndGet(Batch.weight(tape)) <= WorkQueue.ROOM / 2) {
                return tape;
            }
            tape.close();
            return null;
        } catch (OutOfMemoryError | UncheckedIOException hostFault) {
            // No fault of the trace: a worker will try again, and report it if it recurs.
            return null;
        }
    }
}
