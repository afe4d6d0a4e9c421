package heaplab.collectors.internal.refcount;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Table;
import heaplab.collectors.Tally;
import heaplab.collectors.Tally.Count;
import heaplab.collectors.internal.heap.CollectorHeap;

/**
 * Weak references under counting. An object that dies must find those that refer to it without a search, so they are
 * chained in a hash table by their object.
 */
final class WeakTable {
    private static final long FIRST_BUCKETS = 16;

    private final Tally tally;

    // Objects and links are stored plus one, so that an untouched entry is null.
    private final Table targets;
    private final Table next;
    private final Table previous;
    private final Table heads;
    private long buckets = FIRST_BUCKETS;

    WeakTable(CollectorHeap heap) {
        tally = heap.tally;
        targets = heap.memory.newTable(0);
        next = heap.memory.newTable(0);
        previous = heap.memory.newTable(0);
        heads = heap.memory.newTable(0);
    }

    long read(long weak) {
        return get(targets, weak);
    }

    void write(long weak, long object) {
        long before = read(weak);
        if (before != NULL) {
            unlink(weak, before);
        }
        set(targets, weak, object);
        if (object != NULL) {
            link(weak, object);
        }
        if (targets.length() > buckets) {
            rehash();
        }
    }

    /** Clears every weak reference to an object. */
    void clear(long object) {
        for (long weak = get(heads, bucket(object)); weak != NULL; weak = get(next, weak)) {
            if (read(weak) == object) {
                unlink(weak, object);
                set(targets, weak, NULL);
                tally.count(Count.WEAK_REFERENCES_CLEARED);
            }
        }
    }

    private void link(long weak, long object) {
        long first = get(heads, bucket(object));
        set(next, weak, first);
        set(previous, weak, NULL);
        if (first != NULL) {
            set(previous, first, weak);
        }
        set(heads, bucket(object), weak);
    }

    private void unlink(long weak, long object) {
        long before = get(previous, weak);
        long after = get(next, weak);
        if (before == NULL) {
            set(heads, bucket(object), after);
        } else {
            set(next, before, after);
        }
        if (after != NULL) {
            set(previous, after, before);
        }
    }

    private void rehash() {
        for (long bucket = 0; bucket < buckets; bucket++) {
            set(heads, bucket, NULL);
        }
        buckets = 2 * Long.highestOneBit(targets.length());
        for (long weak = 0; weak < targets.length(); weak++) {
            long object = read(weak);
            if (object != NULL) {
                link(weak, object);
            }
        }
    }

    /** Fibonacci hashing: the top bits of a product with 2^64 over the golden ratio. */
    private long bucket(long object) {
        return (object * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(buckets - 1);
    }

    private static long get(Table table, long index) {
        return table.get(index) - 1;
    }

    private static void set(Table table, long index, long value) {
        table.set(index, value + 1);
    }
}
