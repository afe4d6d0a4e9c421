package heaplab.collectors.internal.copying;

import static heaplab.allocators.Memory.NULL;

import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.heap.ObjectModel;
import heaplab.collectors.internal.heap.Tracer;
import heaplab.collectors.internal.spaces.BumpSpace;
import heaplab.collectors.internal.tables.WordStack;

/**
 * Copies depth first, so that an object is followed by its first child and a list's cells end up side by side. The price
 * is a stack, of the slots that still point at old places.
 */
final class DepthFirstCopier implements Tracer {
    private final CollectorHeap heap;
    private final WordStack slots;
    private final Copier copier;

    DepthFirstCopier(CollectorHeap heap, BumpSpace target, WordStack slots) {
        this.heap = heap;
        this.slots = slots;
        copier = new Copier(heap, target) {
            @Override
            protected long copy(long object, long header) {
                long copy = super.copy(object, header);
                pushSlots(copy, header);
                return copy;
            }
        };
    }

    @Override
    public long visit(long object) {
        long copy = copier.visit(object);
        drain();
        return copy;
    }

    @Override
    public void drain() {
        while (!slots.isEmpty()) {
            heap.visitSlot(slots.pop(), copier);
        }
    }

    @Override
    public long survivor(long object) {
        return copier.survivor(object);
    }

    private void pushSlots(long copy, long header) {
        for (int i = heap.objects.slots(header) - 1; i >= 0; i--) {
            if (heap.memory.load(ObjectModel.slot(copy, i)) != NULL) {
                heap.push(slots, ObjectModel.slot(copy, i));
            }
        }
    }
}
