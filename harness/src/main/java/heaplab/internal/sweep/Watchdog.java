package heaplab.internal.sweep;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a cell that has stopped advancing. A strategy that loops over memory is ended by its budget; this is for one
 * that loops without touching any. It counts its own polls rather than elapsed time, so that a process which was
 * suspended, or held up by the JVM's collector, does not wake to find every cell overdue.
 */
final class Watchdog {
    static final long LOOK_MILLIS = 50;
    static final Duration PATIENCE = Duration.ofSeconds(15);

    /** A census of the heap counts as no progress, and takes longer the more objects there are. */
    private static final long OBJECTS_PER_EXTRA_LOOK = 5_000;

    /** A strategy that has hung once gets this fraction of the usual timeout in its other cells. */
    private static final int SUSPICION = 5;

    private final Set<String> suspects = new HashSet<>();
    private final long patience;
    private final Worker.@Nullable Attempt[] watched;
    private final long[] progress;
    private final long[] idleLooks;

    Watchdog(int workers, Duration patience) {
        this.patience = patience.toMillis() / LOOK_MILLIS;
        watched = new Worker.Attempt[workers];
        progress = new long[workers];
        idleLooks = new long[workers];
    }

    /** Polls a worker once. */
    @SuppressWarnings("ReferenceEquality")
    boolean isStuck(int worker, Worker.Attempt attempt) {
        long now = attempt.run().progress();
        if (attempt != watched[worker] || now != progress[worker]) {
            watched[worker] = attempt;
            progress[worker] = now;
            idleLooks[worker] = 0;
            return false;
        }
        String strategy = attempt.replay().task().strategy().toString();
        long allowed = (suspects.contains(strategy) ? patience / SUSPICION : patience)
                + attempt.replay().tape().profile().peakLiveObjects() / OBJECTS_PER_EXTRA_LOOK;
        if (++idleLooks[worker] <= allowed) {
            return false;
        }
        suspects.add(strategy);
        return true;
    }
}
