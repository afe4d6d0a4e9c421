package heaplab.workloads.internal.generators;

import heaplab.workloads.Events;
import java.util.Arrays;

/**
 * Allocates one block a tick and frees each when it is due, the oldest first.
 *
 * <p>Deaths wait on a hashed timing wheel: a queue for each tick modulo the wheel's size, linked through the ids. The
 * wheel has a queue for every id, so a tick passes over less than one block, on average, that is not yet due.
 */
public final class DeathSchedule {
    private static final int NONE = -1;

    private final Events events;
    private final long ticks;
    private final Ids ids = new Ids();
    private long now;
    private long[] due = new long[0];
    private int[] next = new int[0];
    private int[] first = new int[0];
    private int[] last = new int[0];

    /** A block that is due at tick {@code ticks} or later is never freed. */
    public DeathSchedule(Events events, long ticks) {
        this.events = events;
        this.ticks = ticks;
        growWheel(1024);
    }

    /** One tick: frees what is due, then allocates a block and returns its id. */
    public int tick(long size, long lifetime) {
        freeDue();
        int id = ids.take();
        if (id == due.length) {
            growWheel(2 * id);
        }
        events.allocate(id, size, 0);
        if (lifetime < ticks - now) {
            due[id] = now + lifetime;
            enqueue(id);
        }
        now++;
        return id;
    }

    /** Frees what is due before the next allocation. */
    public void freeDue() {
        int queue = (int) now & (first.length - 1);
        int id = first[queue];
        first[queue] = NONE;
        while (id != NONE) {
            int following = next[id];
            if (due[id] == now) {
                events.free(id);
                ids.giveBack(id);
            } else {
                enqueue(id);
            }
            id = following;
        }
    }

    private void enqueue(int id) {
        int queue = (int) due[id] & (first.length - 1);
        if (first[queue] == NONE) {
            first[queue] = id;
        } else {
            next[last[queue]] = id;
        }
        last[queue] = id;
        next[id] = NONE;
    }

    private void growWheel(int size) {
        int[] queues = first;
        due = Arrays.copyOf(due, size);
        next = Arrays.copyOf(next, size);
        last = new int[size];
        first = new int[size];
        Arrays.fill(first, NONE);
        for (int head : queues) {
            int id = head;
            while (id != NONE) {
                int following = next[id];
                enqueue(id);
                id = following;
            }
        }
    }
}
