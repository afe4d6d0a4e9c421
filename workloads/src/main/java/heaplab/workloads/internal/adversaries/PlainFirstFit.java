package heaplab.workloads.internal.adversaries;

import heaplab.workloads.Events;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;

/** Address-ordered first fit with no headers, on a bitmap of units. It passes on each request as an event. */
final class PlainFirstFit implements ObservedAllocator {
    private final Events events;
    private final long unit;
    private final BitSet used = new BitSet();
    private final Int2IntOpenHashMap starts = new Int2IntOpenHashMap();
    private final Int2IntOpenHashMap lengths = new Int2IntOpenHashMap();

    /** No hole below {@code passed} holds {@code tooLong} units, so a search for as many can start there. */
    private int passed;

    private int tooLong;

    PlainFirstFit(Events events, long unit) {
        this.events = events;
        this.unit = unit;
    }

    @Override
    public long allocate(int id, long size) {
        int length = (int) (size / unit);
        int start = used.nextClearBit(length < tooLong ? 0 : passed);
        for (int end = used.nextSetBit(start); end >= 0 && end - start < length; end = used.nextSetBit(start)) {
            start = used.nextClearBit(end);
        }
        used.set(start, start + length);
        passed = start;
        tooLong = length;
        starts.put(id, start);
        lengths.put(id, length);
        events.allocate(id, size, 0);
        return start * unit;
    }

    @Override
    public void free(int id) {
        used.clear(starts.get(id), starts.get(id) + lengths.get(id));
        passed = 0;
        events.free(id);
    }
}
