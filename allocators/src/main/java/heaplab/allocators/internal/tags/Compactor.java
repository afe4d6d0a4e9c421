package heaplab.allocators.internal.tags;

import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.internal.tags.Tags.HEADER;
import static heaplab.allocators.internal.tags.Tags.PINNED;
import static heaplab.allocators.internal.tags.Tags.SMALLEST_BLOCK;
import static heaplab.allocators.internal.tags.Tags.USED;
import static heaplab.allocators.internal.tags.Tags.isHole;
import static heaplab.allocators.internal.tags.Tags.size;

import heaplab.allocators.Memory;
import heaplab.allocators.Observer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Slides the used blocks of a tagged space together, leaving pinned ones where they are. */
record Compactor(Memory memory, TaggedSpace space, Holes holes, Observer observer) {
    /** Slides each block down as far as the pinned ones allow, and returns where {@code followed} ends up. */
    long slideDown(long followed) {
        long to = space.start();
        for (long block = to; block < space.end(); ) {
            long tag = memory.load(block);
            long size = size(tag);
            if (isHole(tag)) {
                holes.remove(block, size);
            } else if (block == to) {
                to += size;
            } else if ((tag & PINNED) != 0) {
                vacate(to, block);
                to = block + size;
            } else {
                move(block, to, size);
                followed = block == followed ? to : followed;
                to += size;
            }
            block += size;
        }
        if (to < space.end()) {
            vacate(to, space.end());
        }
        return followed;
    }

    /** Makes the blocks from {@code first} on change places with the next hole, if that has {@code wanted} bytes. */
    void slideUp(long first, long wanted) {
        Deque<Long> sizes = new ArrayDeque<>();
        long hole = first;
        while (hole < space.end()) {
            long tag = memory.load(hole);
            if ((tag & (USED | PINNED)) != USED) {
                break;
            }
            sizes.push(size(tag));
            hole += size(tag);
        }
        long gap = space.holeSizeAt(hole);
        if (gap < wanted
                && hole + gap == space.end()
                && space.growTopHole(gap, Math.max(wanted, SMALLEST_BLOCK)) != NULL) {
            gap = space.end() - hole;
        }
        if (sizes.isEmpty() || gap < Math.max(wanted, 1)) {
            return;
        }
        holes.remove(hole, gap);
        space.setAfterHole(hole + gap, false);
        long block = hole;
        for (long size : sizes) {
            block -= size;
            move(block, block + gap, size);
        }
        vacate(first, first + gap);
    }

    /** Moves a block, perhaps onto a part of itself. */
    void move(long from, long to, long size) {
        memory.copy(from + HEADER, to + HEADER, size - HEADER);
        memory.store(to, size | USED);
        observer.moved(from + HEADER, to + HEADER, size);
    }

    private void vacate(long from, long to) {
        space.leaveGap(from, to);
        space.giveBack(from, to - from, from, to);
    }
}
