package heaplab.collectors.internal.refcount;

import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.heap.ObjectModel;

/**
 * Every pointer write and root change adjusts two counts at once: Collins (1960). Dropping the last pointer to a large
 * structure frees all of it, in one pause. Lazy freeing (Weizenbaum, 1963) instead frees one object at each allocation.
 */
final class ImmediateCounting implements Counting {
    private final CollectorHeap heap;
    private final Counts counts;
    private final boolean lazy;

    ImmediateCounting(CollectorHeap heap, Counts counts, boolean lazy) {
        this.heap = heap;
        this.counts = counts;
        this.lazy = lazy;
    }

    @Override
    public void write(long object, int slot, long target) {
        long address = ObjectModel.slot(heap.objects.address(object), slot);
        long before = heap.memory.load(address);
        heap.memory.store(address, target);
        replace(before, target);
    }

    @Override
    public void rootWritten(int root, long before, long after) {
        replace(before, after);
    }

    private void replace(long before, long after) {
        if (before != after) {
            counts.increment(after);
            counts.decrement(before);
            if (!lazy) {
                flush();
            }
        }
    }

    @Override
    public void beforeAllocation() {
        counts.freeZeros(1);
    }

    @Override
    public void flush() {
        counts.freeZeros(Long.MAX_VALUE);
    }
}
