package heaplab.workloads.internal.analysis;

import heaplab.specs.Attributes;
import heaplab.workloads.internal.BlockSink;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Models a stream as {@code synthetic} would have made it: one block a tick, each with a size and a lifetime. A resize
 * ends one block and starts another, in a tick of its own. Pointers, roots and regions are ignored.
 */
abstract class LifetimeTracker extends BlockSink {
    private static final long DEAD = -1;

    private final LongArrayList births = new LongArrayList();
    private final LongArrayList sizes = new LongArrayList();
    private long now;

    abstract void born(long tick, long size);

    /** The block was freed before the allocation of tick {@code birth + lifetime}. */
    abstract void died(long birth, long size, long lifetime);

    /** The block was alive at the end, so its lifetime is more than {@code age}. */
    void survived(long birth, long size, long age) {}

    @Override
    public final void allocate(int id, long size, int slots, Attributes attributes) {
        while (id >= births.size()) {

            births.add(DEAD);
            sizes.add(0);
        }
        births.set(id, now);
        sizes.set(id, size);
        born(now++, size);
    }

    @Override
    public final void resize(int id, long size, Attributes attributes) {
        free(id);
        allocate(id, size, 0);
    }

    @Override
    public final void free(int id, Attributes attributes) {
        long birth = births.set(id, DEAD);
        died(birth, sizes.getLong(id), now - birth);
    }

    /** Call this once, after the last event. */
    void finish() {
        for (int id = 0; id < births.size(); id++) {
            long birth = births.getLong(id);
            if (birth != DEAD) {
                survived(birth, sizes.getLong(id), now - 1 - birth);
            }
        }
    }

    /** How many blocks have been born. */
    final long ticks() {
        return now;
    }
}
