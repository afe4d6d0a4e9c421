package heaplab.collectors.internal.refcount;

import static heaplab.allocators.Memory.NULL;

import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.heap.Header;
import heaplab.collectors.internal.heap.ObjectModel;
import heaplab.collectors.internal.marking.Marker;
import heaplab.collectors.internal.marking.StackMarker;
import heaplab.collectors.internal.tables.AddressSet;
import heaplab.collectors.internal.tables.WordStack;

/** Marks from the roots and frees the rest, which takes both dead cycles and dead objects whose counts have stuck. */
final class BackupTrace implements Runnable {
    private final CollectorHeap heap;
    private final Counts counts;
    private final AddressSet objects;
    private final Marker marker;
    private final WordStack dead;

    BackupTrace(CollectorHeap heap, Counts counts, AddressSet objects) {
        this.heap = heap;
        this.counts = counts;
        this.objects = objects;
        marker = new StackMarker(heap);
        dead = new WordStack(heap.memory);
    }

    @Override
    public void run() {
        heap.trace(marker);
        for (long object = objects.first(); object != NULL; object = objects.after(object)) {
            long address = heap.objects.address(object);
            long header = heap.memory.load(address);
            heap.tally.swept(heap.objects.extent(header));
            if (Header.has(header, Header.MARKED)) {
                heap.memory.store(address, header & ~Header.MARKED);
            } else {
                uncountPointers(address, header);
                dead.push(object);
            }
        }
        counts.freeAll(dead);
    }

    private void uncountPointers(long address, long header) {
        for (int i = 0, slots = heap.objects.slots(header); i < slots; i++) {
            long child = heap.memory.load(ObjectModel.slot(address, i));
            if (child != NULL) {
                long childAddress = heap.objects.address(child);
                heap.memory.store(childAddress, counts.plus(heap.memory.load(childAddress), -1));
            }
        }
    }
}
