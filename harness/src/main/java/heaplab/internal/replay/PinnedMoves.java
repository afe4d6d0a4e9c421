package heaplab.internal.replay;

import heaplab.reports.internal.text.English;
import heaplab.workloads.Events;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Counts the moves of pinned objects. A collector is not told of pins, so only one that moves nothing honours them. */
final class PinnedMoves implements ReplayListener {
    private final Replay replay;
    private final BitSet pinned = new BitSet();
    private long moves;

    PinnedMoves(Replay replay) {
        this.replay = replay;
    }

    @Override
    public void pinned(int id, boolean isPinned) {
        pinned.set(id, isPinned);
    }

    @Override
    public void died(int id) {
        pinned.clear(id);
    }

    @Override
    public void moved(long from, long to) {
        int id = replay.owner(to);
        if (id != Events.NULL && pinned.get(id)) {
            moves++;
        }
    }

    @Nullable
    String warning() {
        return moves == 0 ? null : "pins were not honoured: pinned objects were moved " + English.count(moves, "time");
    }
}
