package heaplab.collectors.internal.refcount;

import static heaplab.allocators.Memory.NULL;

import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.heap.Header;
import heaplab.collectors.internal.heap.ObjectModel;
import heaplab.collectors.internal.tables.AddressSet;
import heaplab.collectors.internal.tables.WordStack;

/**
 * Finds dead cycles without looking at the roots: the synchronous algorithm of Bacon and Rajan (2001). A cycle can only
 * die when a count falls and stays above zero, which makes that object a suspect. Take away the counts due to pointers
 * among all that the suspects reach. Whatever still has a count is held from outside, and so is all that it reaches.
 */
final class TrialDeletion implements Runnable {
    private final CollectorHeap heap;
    private final Counts counts;
    private final AddressSet suspects;
    private final WordStack grey;
    private final WordStack stack;

    TrialDeletion(CollectorHeap heap, Counts counts, AddressSet suspects) {
        this.heap = heap;
        this.counts = counts;
        this.suspects = suspects;
        grey = new WordStack(heap.memory);
        stack = new WordStack(heap.memory);
    }

    @Override
    public void run() {
        for (long object = suspects.first(); object != NULL; object = suspects.after(object)) {
            long address = heap.objects.address(object);
            heap.memory.store(address, (heap.memory.load(address) & ~Header.SUSPECT) | Header.GREY);
            grey.push(object);
        }
        suspects.clear();
        for (long i = 0; i < grey.size(); i++) {
            uncountPointers(heap.objects.address(grey.get(i)));
        }
        for (long i = 0; i < grey.size(); i++) {
            long object = grey.get(i);
            long header = heap.objects.header(object);
            if (Header.has(header, Header.GREY) && Header.field(header) > 0) {
                restoreFrom(object);
            }
        }
        grey.update(object -> Header.has(heap.objects.header(object), Header.GREY) ? object : NULL);
        counts.freeAll(grey);
    }

    private void uncountPointers(long address) {
        for (int i = 0, slots = heap.objects.slots(heap.memory.load(address)); i < slots; i++) {
            long child = heap.memory.load(ObjectModel.slot(address, i));
            if (child != NULL) {
                long childAddress = heap.objects.address(child);
                long header = heap.memory.load(childAddress);
                heap.memory.store(childAddress, counts.plus(header, -1) | Header.GREY);
                if (!Header.has(header, Header.GREY)) {
                    grey.push(child);
                }
            }
        }
    }

    /** Counts the pointers again in all that a live object reaches. */
    private void restoreFrom(long object) {
        heap.objects.clear(object, Header.GREY);
        heap.push(stack, object);
        while (!stack.isEmpty()) {
            long address = heap.objects.address(stack.pop());
            long header = heap.memory.load(address);
            heap.traced(heap.objects.extent(header));
            for (int i = 0, slots = heap.objects.slots(header); i < slots; i++) {
                restore(heap.memory.load(ObjectModel.slot(address, i)));
            }
        }
    }

    private void restore(long child) {
        if (child != NULL) {
            long address = heap.objects.address(child);
            long header = heap.memory.load(address);
            heap.memory.store(address, counts.plus(header, 1) & ~Header.GREY);
            if (Header.has(header, Header.GREY)) {
                heap.push(stack, child);
            }
        }
    }
}
