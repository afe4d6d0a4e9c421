package heaplab.collectors.internal.refcount;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Pause;
import heaplab.collectors.CollectorContext;
import heaplab.collectors.Tally.Count;
import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.heap.Header;
import heaplab.collectors.internal.heap.ObjectModel;
import heaplab.collectors.internal.spaces.AllocatorSpace;
import heaplab.collectors.internal.tables.AddressSet;
import heaplab.collectors.internal.tables.WordStack;
import org.jspecify.annotations.Nullable;

/**
 * The counts in objects' headers, and what follows when one falls. An object whose count reaches zero goes into the zero
 * count table; the mode decides when that is emptied. A count that overflows sticks, and is never changed again.
 */
final class Counts {
    /** The field's highest bit is left for the stuck state. */
    static final int MOST_BITS = Header.FIELD_BITS - 1;

    private static final long STUCK = Header.FIELD_MAX;

    private final CollectorContext context;
    private final CollectorHeap heap;
    private final AllocatorSpace space;
    private final WeakTable weak;
    private final long largest;
    private final WordStack zeros;
    private final @Nullable AddressSet suspects;

    /** Counts of {@code bits}. Objects that may head a dead cycle are kept in {@code suspects}, if that is given. */
    Counts(
            CollectorContext context,
            CollectorHeap heap,
            AllocatorSpace space,
            WeakTable weak,
            long bits,
            @Nullable AddressSet suspects) {
        this.context = context;
        this.heap = heap;
        this.space = space;
        this.weak = weak;
        this.suspects = suspects;
        largest = (1L << bits) - 1;
        zeros = new WordStack(heap.memory);
    }

    void increment(long object) {
        if (object != NULL) {
            long address = heap.objects.address(object);
            long header = heap.memory.load(address);
            heap.memory.store(address, plus(header, 1));
        }
    }

    void decrement(long object) {
        if (object == NULL) {
            return;
        }
        long address = heap.objects.address(object);
        long header = plus(heap.memory.load(address), -1);
        if (Header.field(header) > 0) {
            header = suspect(object, header);
        } else if (!Header.has(header, Header.QUEUED)) {
            header |= enqueue(object);
        }
        heap.memory.store(address, header);
    }

    /** A header with its count changed by one, either way. */
    long plus(long header, int change) {
        heap.tally.count(Count.COUNT_UPDATES);
        long count = Header.field(header);
        if (count == STUCK) {
            return header;
        }
        if (count + change > largest) {
            heap.tally.count(Count.COUNTS_STUCK);
            return Header.withField(header, STUCK);
        }
        return Header.withField(header, count + change);
    }

    /** Puts an object in the zero count table, and returns the flag that says so. */
    long enqueue(long object) {
        zeros.push(object);
        return Header.QUEUED;
    }

    boolean hasZeros() {
        return !zeros.isEmpty();
    }

    /** Frees objects from the zero count table until {@code bytes} are freed or it is empty. Counts must be exact. */
    void freeZeros(long bytes) {
        if (zeros.isEmpty()) {
            return;
        }
        heap.observer.pauseStarted(Pause.FREEING);
        for (long before = space.bytes(); !zeros.isEmpty() && before - space.bytes() < bytes; ) {
            long object = zeros.pop();
            long address = heap.objects.address(object);
            long header = heap.memory.load(address);
            if (Header.field(header) > 0) {
                // A root that was never counted may have been the last way into a cycle through this object.
                heap.memory.store(address, suspect(object, header & ~Header.QUEUED));
                continue;
            }
            clearWeak(object, header);
            runFinalizer(object, header);
            for (int i = 0, slots = heap.objects.slots(header); i < slots; i++) {
                decrement(heap.memory.load(ObjectModel.slot(address, i)));
            }
            free(object, header);
        }
        heap.observer.pauseEnded();
    }

    /** Frees dead objects whose pointers are no longer counted. They may point at each other, so finalisers go first. */
    void freeAll(WordStack dead) {
        boolean finalizable = false;
        for (long i = 0; i < dead.size(); i++) {
            long object = dead.get(i);
            long header = heap.objects.header(object);
            clearWeak(object, header);
            finalizable |= Header.has(header, Header.FINALIZABLE);
        }
        for (long i = 0; finalizable && i < dead.size(); i++) {
            long object = dead.get(i);
            runFinalizer(object, heap.objects.header(object));
        }
        for (long i = 0; i < dead.size(); i++) {
            long object = dead.get(i);
            free(object, heap.objects.header(object));
        }
        dead.clear();
    }

    private long suspect(long object, long header) {
        if (suspects == null || Header.has(header, Header.SUSPECT) || heap.objects.slots(header) == 0) {
            return header;
        }
        suspects.add(object);
        return header | Header.SUSPECT;
    }

    private void clearWeak(long object, long header) {
        if (Header.has(header, Header.WEAKLY_HELD)) {
            weak.clear(object);
        }
    }

    private void runFinalizer(long object, long header) {
        if (Header.has(header, Header.FINALIZABLE)) {
            context.runFinalizer(object);
        }
    }

    private void free(long object, long header) {
        if (suspects != null && Header.has(header, Header.SUSPECT)) {
            suspects.remove(object);
        }
        space.free(object, heap.objects.extent(header));
    }
}
