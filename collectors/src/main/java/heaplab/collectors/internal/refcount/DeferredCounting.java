package heaplab.collectors.internal.refcount;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Pause;
import heaplab.collectors.Tally.Count;
import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.heap.ObjectModel;
import heaplab.collectors.internal.tables.Bitmap;
import heaplab.collectors.internal.tables.WordStack;

/**
 * Changes to roots are not counted as they happen: Deutsch and Bobrow (1976). A count of zero then proves nothing, and
 * its object waits in the zero count table until the roots are counted, at the end of an epoch.
 *
 * <p>The paper scans every root each time. Here a root's last value stays counted, and only the roots that changed are
 * looked at again, so that a program which holds everything by roots is not charged for them over and over.
 */
class DeferredCounting implements Counting {
    protected final CollectorHeap heap;
    protected final Counts counts;

    /** Pointers that were counted, and have since been overwritten. */
    protected final WordStack decrements;

    private final Bitmap changedRoots;
    private final long epoch;
    private long allocations;

    DeferredCounting(CollectorHeap heap, Counts counts, long epoch) {
        this.heap = heap;
        this.counts = counts;
        this.epoch = epoch;
        decrements = new WordStack(heap.memory);
        changedRoots = new Bitmap(heap.memory);
    }

    @Override
    public void write(long object, int slot, long target) {
        long address = ObjectModel.slot(heap.objects.address(object), slot);
        long before = heap.memory.load(address);
        heap.memory.store(address, target);
        if (before != target) {
            counts.increment(target);
            counts.decrement(before);
        }
    }

    @Override
    public final void rootWritten(int root, long before, long after) {
        if (changedRoots.add(root) && before != NULL) {
            decrements.push(before);
        }
    }

    @Override
    public final void beforeAllocation() {
        if (allocations >= epoch) {
            flush();
        }
        allocations++;
    }

    @Override
    public long born(long object, int slots) {
        return counts.enqueue(object);
    }

    @Override
    public final void flush() {
        heap.observer.pauseStarted(Pause.COLLECTION);
        heap.tally.count(Count.PARTIAL_COLLECTIONS);
        // Decrements go first, so that a count never overflows on the way to a value that fits.
        while (!decrements.isEmpty()) {
            counts.decrement(decrements.pop());
        }
        countNewPointers();
        counts.freeZeros(Long.MAX_VALUE);
        allocations = 0;
        heap.observer.pauseEnded();
    }

    protected void countNewPointers() {
        for (long root = changedRoots.next(0); root != Bitmap.NONE; root = changedRoots.next(root + 1)) {
            counts.increment(heap.roots.get((int) root));
        }
        changedRoots.clear();
    }
}
