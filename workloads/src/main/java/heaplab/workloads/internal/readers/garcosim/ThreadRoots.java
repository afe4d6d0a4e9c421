package heaplab.workloads.internal.readers.garcosim;

import heaplab.workloads.internal.generators.Ids;
import heaplab.workloads.internal.readers.common.HostLimit;
import java.util.Arrays;

/** Which threads hold each object, and how many times: a short list for each object, in parallel arrays. */
final class ThreadRoots {
    /** Stands for a line with no thread. It matches every thread. */
    private static final long ANY = GarcosimLine.ABSENT;

    /** Entries are numbered from 1. */
    private static final int NONE = 0;

    private final HostLimit limit = new HostLimit("roots", 320);
    private final Ids entries = new Ids();
    private int[] first = new int[0];
    private int[] next = new int[0];
    private long[] threads = new long[0];
    private long[] counts = new long[0];

    void add(int id, long thread) {
        if (id >= first.length) {
            first = Arrays.copyOf(first, id + 1 + first.length / 2);
        }
        int entry = find(id, thread);
        if (entry == NONE) {
            entry = newEntry();
            threads[entry] = thread;
            next[entry] = first[id];
            first[id] = entry;
        }
        counts[entry]++;
    }

    /** Drops one root, unless the thread holds none. */
    boolean drop(int id, long thread) {
        if (id >= first.length) {
            return false;
        }
        int entry = find(id, thread);
        if (entry == NONE) {
            entry = thread == ANY ? first[id] : find(id, ANY);
        }
        if (entry != NONE && --counts[entry] == 0) {
            unlink(id, entry);
        }
        return entry != NONE;
    }

    private int find(int id, long thread) {
        int entry = first[id];
        while (entry != NONE && threads[entry] != thread) {
            entry = next[entry];
        }
        return entry;
    }

    private int newEntry() {
        int entry = entries.take() + 1;
        limit.check(entry);
        if (entry >= next.length) {
            growEntries(entry + 1 + entry / 2);
        }
        return entry;
    }

    private void growEntries(int capacity) {
        next = Arrays.copyOf(next, capacity);
        threads = Arrays.copyOf(threads, capacity);
        counts = Arrays.copyOf(counts, capacity);
    }

    private void unlink(int id, int entry) {
        if (first[id] == entry) {
            first[id] = next[entry];
        } else {
            int before = first[id];
            while (next[before] != entry) {
                before = next[before];
            }
            next[before] = next[entry];
        }
        entries.giveBack(entry - 1);
    }
}
