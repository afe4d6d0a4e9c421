package heaplab.collectors.internal.olderfirst;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Table;
import heaplab.collectors.Tally.Count;
import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.tables.AddressSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The frames of the heap, in the order in which they will be collected. Each is a space of its own. A <em>lap</em> is
 * one pass of the window over the heap. A frame's <em>turn</em> is its place in the order: by the lap that will collect
 * it, then by when it was opened. A pointer need be remembered only if its target is collected before its source;
 * otherwise collecting the source will find it first.
 */
final class Frames {
    private static final long UNUSED = 0;
    private static final int LAP_SHIFT = 32;

    private final CollectorHeap heap;
    private final Table turns;
    private Frame[] frames = new Frame[0];

    // The turn last given to a frame for this lap, and for the next.
    private long thisLap = 1L << LAP_SHIFT;
    private long nextLap = 2L << LAP_SHIFT;

    private long remembered;

    /** Frames in all the spaces that are made from now on, of which the first is number 1. */
    Frames(CollectorHeap heap) {
        this.heap = heap;
        turns = heap.memory.newTable(0);
    }

    Frame of(long address) {
        return frames[index(address)];
    }

    /** An empty frame, to be collected after all others of this lap or of the next. */
    Frame open(boolean forNextLap) {
        int index = 0;
        while (index < frames.length && turns.get(index) != UNUSED) {
            index++;
        }
        if (index == frames.length) {
            frames = Arrays.copyOf(frames, index + 1);
            frames[index] = new Frame(heap, heap.memory.newSpace());
        }
        turns.set(index, forNextLap ? ++nextLap : ++thisLap);
        return frames[index];
    }

    /** Sends a frame to the back of the next lap. */
    void postpone(Frame frame) {
        turns.set(index(frame.space().start()), ++nextLap);
    }

    /** Gives a frame's room back to the heap. */
    void close(Frame frame) {
        frame.space().clear();
        frame.space().trim();
        frame.roots().clear();
        forgetSlots(frame);
        turns.set(index(frame.space().start()), UNUSED);
    }

    /** The frame whose turn it is, or null if the lap is over. */
    @Nullable
    Frame oldest() {
        Frame oldest = null;
        long first = thisLap + 1;
        for (int i = 0; i < frames.length; i++) {
            long turn = turns.get(i);
            if (turn != UNUSED && turn < first) {
                first = turn;
                oldest = frames[i];
            }
        }
        return oldest;
    }

    void beginLap() {
        thisLap = nextLap;
        nextLap = ((thisLap >>> LAP_SHIFT) + 1) << LAP_SHIFT;
    }

    List<Frame> inUse() {
        return Arrays.stream(frames).filter(frame -> frame.space().used() > 0).toList();
    }

    /** Remembers the slot at an address if its target will be collected first, and says whether it did. */
    boolean remember(long slot, long target) {
        if (target == NULL || index(slot) == index(target) || turns.get(index(slot)) < turns.get(index(target))) {
            return false;
        }
        of(target).slots().push(slot);
        heap.tally.peak(Count.REMEMBERED_SET_PEAK, ++remembered);
        return true;
    }

    void forgetSlots(Frame frame) {
        remembered -= frame.slots().size();
        frame.slots().clear();
    }

    private static int index(long address) {
        return AddressSet.spaceOf(address) - 1;
    }
}
