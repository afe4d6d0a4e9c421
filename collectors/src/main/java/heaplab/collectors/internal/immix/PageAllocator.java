package heaplab.collectors.internal.immix;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Layout;
import heaplab.allocators.Space;
import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.tables.AddressSet;
import heaplab.collectors.internal.tables.WordStack;

/**
 * Shares the heap's pages between blocks, taken from the bottom, and the large object space, taken from the top. Free
 * pages are a list of runs, made anew after each collection.
 */
final class PageAllocator {
    /** Receives a run of pages. */
    interface Run {
        void accept(long start, long end);
    }

    private final CollectorHeap heap;
    private final Space space;
    private final Geometry geometry;
    private final AddressSet blocks;
    private final AddressSet largeObjects;

    /** The start and the end of each run. */
    private final WordStack free;

    /** No run before this one has a whole block. */
    private long firstWithBlock;

    PageAllocator(CollectorHeap heap, Space space, Geometry geometry) {
        this.heap = heap;
        this.space = space;
        this.geometry = geometry;
        blocks = new AddressSet(heap.memory, geometry.block());
        largeObjects = new AddressSet(heap.memory, geometry.page());
        free = new WordStack(heap.memory);
    }

    /** The blocks that are taken. One that is removed is free after the next {@link #listFreeRuns}. */
    AddressSet blocks() {
        return blocks;
    }

    /** The large objects. One that is removed is also free after the next {@link #listFreeRuns}. */
    AddressSet largeObjects() {
        return largeObjects;
    }

    long takeBlock() {
        for (; firstWithBlock < free.size(); firstWithBlock += 2) {
            long start = free.get(firstWithBlock);
            long block = Layout.alignUp(start, geometry.block());
            if (block + geometry.block() <= free.get(firstWithBlock + 1)) {
                free.set(firstWithBlock, block + geometry.block());
                addRun(start, block);
                blocks.add(block);
                return block;
            }
        }
        return NULL;
    }

    long takeLarge(long size) {
        long bytes = Layout.alignUp(size, geometry.page());
        for (long run = free.size() - 2; run >= 0; run -= 2) {
            heap.memory.inspectHole();
            long object = free.get(run + 1) - bytes;
            if (object >= free.get(run)) {
                free.set(run + 1, object);
                largeObjects.add(object);
                return object;
            }
        }
        return NULL;
    }

    long freeBlocks() {
        long count = 0;
        for (long run = firstWithBlock; run < free.size(); run += 2) {
            long start = Layout.alignUp(free.get(run), geometry.block());
            count += Math.max(0, free.get(run + 1) - start) / geometry.block();
        }
        return count;
    }

    /** Takes all the heap that the limit allows, and lists what of it is free. */
    void listFreeRuns() {
        space.extend(space.room() & -geometry.page());
        free.clear();
        firstWithBlock = 0;
        forEachFreeRun(this::addRun);
    }

    /** The bytes of the pages that a large object has. */
    long bytesOf(long largeObject) {
        return Layout.alignUp(heap.objects.size(heap.memory.load(largeObject)), geometry.page());
    }

    void forEachFreeRun(Run action) {
        long block = blocks.first();
        long large = largeObjects.first();
        long start = space.base();
        while (block != NULL || large != NULL) {
            boolean isBlock = large == NULL || (block != NULL && block < large);
            long taken = isBlock ? block : large;
            if (taken > start) {
                action.accept(start, taken);
            }
            if (isBlock) {
                start = block + geometry.block();
                block = blocks.after(block);
            } else {
                start = large + bytesOf(large);
                large = largeObjects.after(large);
            }
        }
        if (start < space.top()) {
            action.accept(start, space.top());
        }
    }

    private void addRun(long start, long end) {
        if (start < end) {
            free.push(start);
            free.push(end);
        }
    }
}
