package heaplab.collectors.internal.olderfirst;

import heaplab.allocators.Space;
import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.spaces.BumpSpace;
import heaplab.collectors.internal.tables.Bitmap;
import heaplab.collectors.internal.tables.WordStack;

/** Objects of about one age that are collected together, and where the pointers to them from outside may be. */
record Frame(BumpSpace space, WordStack slots, Bitmap roots) {
    Frame(CollectorHeap heap, Space space) {
        this(new BumpSpace(heap, space), new WordStack(heap.memory), new Bitmap(heap.memory));
    }
}
