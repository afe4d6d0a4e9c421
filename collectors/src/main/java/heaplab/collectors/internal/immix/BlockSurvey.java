package heaplab.collectors.internal.immix;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Surveyor;
import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.heap.ObjectModel;
import heaplab.collectors.internal.tables.AddressSet;

/**
 * Accounts for the bytes of a block. Its marked lines hold the last collection's survivors, and between them room that
 * cannot be used, which counts as rounding. Each run of free lines holds new objects from its start, and then a hole.
 */
record BlockSurvey(CollectorHeap heap, LineMarks lines, AddressSet marks, BlockAllocator blocks) {
    void block(long start, long end, Surveyor surveyor) {
        for (long at = start; at < end; ) {
            long free = lines.next(false, at, end);
            long marked = lines.next(true, free, end);
            markedLines(at, free, surveyor);
            freeLines(free, marked, surveyor);
            at = marked;
        }
    }

    private void markedLines(long start, long end, Surveyor surveyor) {
        for (long at = start; at < end; ) {
            long survivor = marks.atOrAfter(at);
            long gap = (survivor == NULL ? end : Math.min(survivor, end)) - at;
            if (gap > 0) {
                surveyor.padding(at, gap);
                at += gap;
            }
            if (at < end) {
                at += object(at, surveyor);
            }
        }
    }

    private void freeLines(long start, long end, Surveyor surveyor) {
        long at = start;
        if (blocks.hasEntered(start)) {
            while (at < end && blocks.isObject(at)) {
                at += object(at, surveyor);
            }
        }
        if (at < end) {
            surveyor.hole(at, end - at);
        }
    }

    private long object(long object, Surveyor surveyor) {
        long extent = heap.objects.extent(heap.memory.load(object));
        surveyor.block(object, extent, object, ObjectModel.HEADER_BYTES);
        return extent;
    }
}
