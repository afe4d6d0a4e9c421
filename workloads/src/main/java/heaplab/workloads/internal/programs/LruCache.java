package heaplab.workloads.internal.programs;

import heaplab.specs.Option;
import heaplab.specs.Options;
import heaplab.workloads.Events;
import heaplab.workloads.Workload;
import heaplab.workloads.WorkloadType;
import heaplab.workloads.internal.Limits;
import heaplab.workloads.internal.distributions.Distribution;
import heaplab.workloads.internal.distributions.Distributions;
import heaplab.workloads.internal.generators.CommonOptions;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.List;

/** A hash table whose entries also form a ring in order of use. Every hit rewrites six pointers in old objects. */
public final class LruCache extends PointerProgram {
    private static final Option<Long> CAPACITY =
            Option.integer("capacity", 2000, 1, 1 << 24, "entries in a full cache");
    private static final Option<Long> KEYS = Option.integer("keys", 50_000, 1, 1L << 40, "different keys asked for");
    private static final Option<Double> SKEW = Option.number("skew", 0.9, 0, 10, "the Zipf exponent of the keys");
    private static final Option<Distribution> SIZE = CommonOptions.size("loguniform(32,1024)");
    private static final Option<Long> COUNT = CommonOptions.roughCount(200_000);

    public static final WorkloadType TYPE = new WorkloadType(
            "lru-cache",
            "A cache that evicts the least recently used: middle-aged deaths and many pointer updates",
            List.of(CAPACITY, KEYS, SKEW, SIZE, WeakAndFinalizable.WEAK, WeakAndFinalizable.FINALISERS, COUNT),
            LruCache::workload);

    private static final int OLDER = 0;
    private static final int NEWER = 1;
    private static final int KEY = 2;
    private static final int VALUE = 3;
    private static final int CHAIN = 4;
    private static final int ENTRY_BYTES = 48;
    private static final int KEY_BYTES = 24;

    private final int capacity;
    private final Distribution valueSizes;
    private final WeakAndFinalizable weakAndFinalizable;
    private final long table;
    /** The ring's sentinel: the entry older than it is the newest, and the one newer than it is the oldest. */
    private final long ring;
    /** Stands for the number in each entry's key, since events carry no data. */
    private final Long2LongOpenHashMap keyOf = new Long2LongOpenHashMap();

    private LruCache(Options options, long seed, Events events) {
        super(seed, events);
        capacity = options.get(CAPACITY).intValue();
        valueSizes = options.get(SIZE);
        weakAndFinalizable = new WeakAndFinalizable(options, heap, random.fork(), capacity);
        table = allocate(0, capacity);
        ring = allocate(0, 2);
        join(ring, ring);
    }

    private static Workload workload(Options options) {
        Limits.checkLiveObjects(Math.min(options.get(COUNT), 3 * Math.min(options.get(CAPACITY), options.get(KEYS))));
        Distribution keys = Distributions.zipf(options.get(KEYS), options.get(SKEW));
        return (seed, events) -> new LruCache(options, seed, events).run(keys, options.get(COUNT));
    }

    private void run(Distribution keys, long count) {
        while (heap.allocations() < count) {
            long key = keys.draw(random, 0);
            long keyObject = allocate(KEY_BYTES, 0);
            long entry = find(key);
            if (entry == NULL) {
                insert(key, keyObject);
            } else {
                heap.read(heap.load(entry, VALUE));
                leaveRing(entry);
                enterRing(entry);
            }
            heap.dropRoot(keyObject);
        }
    }

    private long find(long key) {
        long entry = heap.load(table, bucket(key));
        while (entry != NULL && keyOf.get(entry) != key) {
            entry = heap.load(entry, CHAIN);
        }
        return entry;
    }

    private void insert(long key, long keyObject) {
        if (keyOf.size() == capacity) {
            evict(heap.load(ring, NEWER));
        }
        long entry = allocate(ENTRY_BYTES, CHAIN + 1);
        keyOf.put(entry, key);
        heap.write(entry, KEY, keyObject);
        store(entry, VALUE, weakAndFinalizable.watch(allocate(valueSizes, 0)));
        heap.write(entry, CHAIN, heap.load(table, bucket(key)));
        enterRing(entry);
        store(table, bucket(key), entry);
    }

    private void evict(long entry) {
        leaveRing(entry);
        long holder = table;
        int slot = bucket(keyOf.remove(entry));
        for (long next = heap.load(holder, slot); next != entry; next = heap.load(holder, slot)) {
            holder = next;
            slot = CHAIN;
        }
        heap.write(holder, slot, heap.load(entry, CHAIN));
    }

    private void leaveRing(long entry) {
        join(heap.load(entry, OLDER), heap.load(entry, NEWER));
    }

    private void enterRing(long entry) {
        join(heap.load(ring, OLDER), entry);
        join(entry, ring);
    }

    private void join(long older, long newer) {
        heap.write(older, NEWER, newer);
        heap.write(newer, OLDER, older);
    }

    private int bucket(long key) {
        return (int) (key % capacity);
    }
}
