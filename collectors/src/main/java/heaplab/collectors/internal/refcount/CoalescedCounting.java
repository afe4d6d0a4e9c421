package heaplab.collectors.internal.refcount;

import static heaplab.allocators.Memory.NULL;

import heaplab.collectors.Tally.Count;
import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.heap.Header;
import heaplab.collectors.internal.heap.ObjectModel;
import heaplab.collectors.internal.tables.WordStack;

/**
 * Of all the values that a slot holds in an epoch, only the first and the last are counted: Levanoni and Petrank (2001).
 * The first write to an object logs it and what it pointed to; later writes only test a bit. Roots are deferred too.
 */
final class CoalescedCounting extends DeferredCounting {
    private final WordStack modified;

    CoalescedCounting(CollectorHeap heap, Counts counts, long epoch) {
        super(heap, counts, epoch);
        modified = new WordStack(heap.memory);
    }

    @Override
    public void write(long object, int slot, long target) {
        long address = heap.objects.address(object);
        long header = heap.memory.load(address);
        if (!Header.has(header, Header.LOGGED)) {
            heap.memory.store(address, header | log(object));
            heap.tally.count(Count.POINTERS_REMEMBERED);
            for (int i = 0, slots = heap.objects.slots(header); i < slots; i++) {
                long child = heap.memory.load(ObjectModel.slot(address, i));
                if (child != NULL) {
                    decrements.push(child);
                }
            }
        }
        heap.memory.store(ObjectModel.slot(address, slot), target);
    }

    /** A new object points to nothing, so it is logged at no cost in old values. */
    @Override
    public long born(long object, int slots) {
        return super.born(object, slots) | (slots > 0 ? log(object) : 0);
    }

    private long log(long object) {
        modified.push(object);
        heap.tally.peak(Count.REMEMBERED_SET_PEAK, modified.size());
        return Header.LOGGED;
    }

    @Override
    protected void countNewPointers() {
        super.countNewPointers();
        while (!modified.isEmpty()) {
            long object = modified.pop();
            int slots = heap.objects.slots(heap.objects.clear(object, Header.LOGGED));
            long address = heap.objects.address(object);
            for (int i = 0; i < slots; i++) {
                counts.increment(heap.memory.load(ObjectModel.slot(address, i)));
            }
        }
    }
}
