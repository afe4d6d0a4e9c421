package heaplab.workloads.internal.readers.garcosim;

import heaplab.workloads.Mutator;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * The handle of each live object, by the number that a file gives it. Files mostly count upwards, so this chained hash
 * table sends neighbouring numbers to neighbouring buckets, where they neither collide nor miss the host's cache.
 */
final class Handles {
    private static final int NONE = -1;
    private static final int BUCKETS_PER_ID = 4;

    private int bucketBits;
    private int[] buckets = {NONE};

    // By id.
    private long[] handles = {};
    private long[] numbers = {};
    private int[] next = {};

    private int size;

    int size() {
        return size;
    }

    /** The handle, or {@link Mutator#NULL} if no live object has this number. */
    long get(long number) {
        int id = buckets[bucket(number)];
        while (id != NONE && numbers[id] != number) {
            id = next[id];
        }
        return id == NONE ? Mutator.NULL : handles[id];
    }

    /** Adds an object whose number is not in use. */
    void add(long number, long handle) {
        int id = Mutator.id(handle);
        if (id >= handles.length) {
            grow(id + 1 + id / 2);
        }
        handles[id] = handle;
        numbers[id] = number;
        link(id);
        size++;
    }

    void remove(long handle) {
        int id = Mutator.id(handle);
        int bucket = bucket(numbers[id]);
        if (buckets[bucket] == id) {
            buckets[bucket] = next[id];
        } else {
            int before = buckets[bucket];
            while (next[before] != id) {
                before = next[before];
            }
            next[before] = next[id];
        }
        handles[id] = Mutator.NULL;
        size--;
    }

    /** Each lap of the table starts somewhere else, so that numbers a power of two apart spread out as well. */
    private int bucket(long number) {
        return (int) (number + HashCommon.mix(number >>> bucketBits)) & (buckets.length - 1);
    }

    private void link(int id) {
        int bucket = bucket(numbers[id]);
        next[id] = buckets[bucket];
        buckets[bucket] = id;
    }

    private void grow(int ids) {
        int known = handles.length;
        handles = Arrays.copyOf(handles, ids);
        Arrays.fill(handles, known, ids, Mutator.NULL);
        numbers = Arrays.copyOf(numbers, ids);
        next = new int[ids];
        buckets = new int[Integer.highestOneBit(BUCKETS_PER_ID * ids)];
        bucketBits = Integer.numberOfTrailingZeros(buckets.length);
        Arrays.fill(buckets, NONE);
        for (int id = 0; id < known; id++) {
            if (handles[id] != Mutator.NULL) {
                link(id);
            }
        }
    }
}
