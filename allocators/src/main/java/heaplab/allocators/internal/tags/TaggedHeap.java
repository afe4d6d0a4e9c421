package heaplab.allocators.internal.tags;

import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;
import static heaplab.allocators.internal.tags.Tags.AFTER_HOLE;
import static heaplab.allocators.internal.tags.Tags.FLAGS;
import static heaplab.allocators.internal.tags.Tags.HEADER;
import static heaplab.allocators.internal.tags.Tags.PINNED;
import static heaplab.allocators.internal.tags.Tags.SMALLEST_BLOCK;
import static heaplab.allocators.internal.tags.Tags.USED;
import static heaplab.allocators.internal.tags.Tags.isHole;
import static heaplab.allocators.internal.tags.Tags.size;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.Layout;
import heaplab.allocators.Memory;
import heaplab.allocators.Observer;
import heaplab.allocators.Pause;
import heaplab.allocators.Space;
import heaplab.allocators.Surveyor;
import heaplab.allocators.internal.tags.Rules.Coalesce;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongUnaryOperator;

/**
 * Knuth's boundary-tag method (The Art of Computer Programming 1, 2.5). Blocks tile the space, and their {@link Tags}
 * lead to both neighbours in constant time, so a freed block can merge with them without a search. Which hole serves a
 * request is left to {@link Holes}.
 *
 * <p>Two registers, {@code end} and {@code endsInHole}, stand in for the usual sentinel block, so that a heap can be
 * filled to its last byte.
 */
public final class TaggedHeap implements Allocator {
    private final Memory memory;
    private final Space space;
    private final Observer observer;
    private final Holes holes;
    private final Coalesce coalesce;
    private final boolean cutHigh;
    private final boolean roundBlocks;
    private final long alignment;
    private final long smallestRemainder;
    private final long growthStep;
    private final long start;
    private long end;
    private long usedBytes;
    private boolean endsInHole;
    private boolean mergesPending;

    public TaggedHeap(AllocatorContext context, Holes holes, Rules rules) {
        this.holes = holes;
        memory = context.memory();
        space = context.space();
        Layout layout = context.layout();
        observer = context.observer();
        coalesce = rules.coalesce();
        cutHigh = rules.cut() == Rules.Cut.HIGH;
        roundBlocks = rules.roundBlocks();
        alignment = layout.blockSize(1, rules.alignment(), WORD);
        smallestRemainder = Math.max(SMALLEST_BLOCK, layout.scale(rules.split()));
        growthStep = Layout.alignUp(Math.max(1, layout.scale(rules.grow())), alignment);
        // It is the payload that must be aligned, so the first header may need padding before it.
        start = space.base() + (layout == Layout.REAL ? alignment - HEADER : 0);
        end = start;
        if (space.isFixed() && room() >= SMALLEST_BLOCK) {
            growTopHole(0, room());
        }
    }

    @Override
    public long allocate(long request) {
        long size = blockSize(request);
        long hole = holes.find(size);
        if (hole == NULL) {
            hole = makeHole(size);
            if (hole == NULL) {
                return NULL;
            }
        }
        long tag = memory.load(hole);
        if (cutHigh && size(tag) - size >= smallestRemainder) {
            usedBytes += size;
            return cutHighEnd(hole, tag, size) + HEADER;
        }
        memory.store(hole, cutLowEnd(hole, size(tag), size) | (tag & AFTER_HOLE) | USED);
        return hole + HEADER;
    }

    @Override
    public void free(long reference) {
        long block = reference - HEADER;
        long tag = memory.load(block);
        release(block, size(tag), tag & AFTER_HOLE);
    }

    /** Shrinks by freeing the tail; grows into the hole that follows, or at the top of the heap into new space. */
    @Override
    public boolean resizeInPlace(long reference, long request) {
        long block = reference - HEADER;
        long tag = memory.load(block);
        long size = blockSize(request);
        long next = block + size(tag);
        long missing = size - size(tag);
        if (missing <= 0) {
            if (-missing >= smallestRemainder) {
                memory.store(block, size | (tag & FLAGS));
                release(block + size, -missing, 0);
            }
            return true;
        }
        long spare = holeSizeAt(next);
        if (spare < missing) {
            if (next + spare != end || growTopHole(spare, Math.max(missing, SMALLEST_BLOCK)) == NULL) {
                return false;
            }
            spare = end - next;
        }
        memory.store(block, tag + cutLowEnd(next, spare, missing));
        return true;
    }

    @Override
    public boolean canCompact() {
        return true;
    }

    @Override
    public void compact() {
        observer.pauseStarted(Pause.COMPACTION);
        slideDown(NULL);
        observer.pauseEnded();
    }

    @Override
    public void compactAround(long reference, long request) {
        observer.pauseStarted(Pause.COMPACTION);
        long block = slideDown(reference - HEADER);
        long size = size(memory.load(block));
        slideUp(block + size, blockSize(request) - size);
        observer.pauseEnded();
    }

    /** Slides each block down as far as the pinned ones allow, and returns where {@code followed} ends up. */
    private long slideDown(long followed) {
        long to = start;
        for (long block = start; block < end; ) {
            long tag = memory.load(block);
            long size = size(tag);
            if (isHole(tag)) {
                holes.remove(block, size);
            } else if (block == to) {
                to += size;
            } else if ((tag & PINNED) != 0) {
                leaveGap(to, block);
                to = block + size;
            } else {
                memory.store(to, size | USED);
                memory.copy(block + HEADER, to + HEADER, size - HEADER);
                observer.moved(block + HEADER, to + HEADER, size);
                followed = block == followed ? to : followed;
                to += size;
            }
            block += size;
        }
        if (to < end) {
            leaveGap(to, end);
        }
        mergesPending = false;
        return followed;
    }

    /** Makes the blocks from {@code first} on change places with the next hole, if that has {@code wanted} bytes. */
    private void slideUp(long first, long wanted) {
        Deque<Long> sizes = new ArrayDeque<>();
        long hole = first;
        for (long tag; hole < end && ((tag = memory.load(hole)) & (USED | PINNED)) == USED; hole += size(tag)) {
            sizes.push(size(tag));
        }
        long gap = holeSizeAt(hole);
        if (gap < wanted && hole + gap == end && growTopHole(gap, Math.max(wanted, SMALLEST_BLOCK)) != NULL) {
            gap = end - hole;
        }
        if (sizes.isEmpty() || gap < Math.max(wanted, 1)) {
            return;
        }
        holes.remove(hole, gap);
        setAfterHole(hole + gap, false);
        long block = hole;
        for (long size : sizes) {
            block -= size;
            memory.copy(block + HEADER, block + gap + HEADER, size - HEADER);
            memory.store(block + gap, size | USED);
            observer.moved(block + HEADER, block + gap + HEADER, size);
        }
        leaveGap(first, first + gap);
    }

    @Override
    public void pin(long reference) {
        memory.store(reference - HEADER, memory.load(reference - HEADER) | PINNED);
    }

    @Override
    public void unpin(long reference) {
        memory.store(reference - HEADER, memory.load(reference - HEADER) & ~PINNED);
    }

    /** Whether the free bytes, wherever they lie, add up to this request: whether compacting could help it. */
    public boolean hasRoomInAll(long request) {
        return end - start - usedBytes + room() >= holes.sufficient(blockSize(request));
    }

    /** Whether they add up to what a block lacks for this request. */
    public boolean hasRoomToGrow(long reference, long request) {
        return end - start - usedBytes + room() >= blockSize(request) - size(memory.load(reference - HEADER));
    }

    /** Whether any free bytes lie outside the hole at the top. */
    public boolean hasHoleBelowTop() {
        return end - start - usedBytes > topHoleSize();
    }

    @Override
    public void survey(Surveyor surveyor) {
        survey(surveyor, LongUnaryOperator.identity(), 0);
    }

    /** Surveys for a layer that hands out its own references, and keeps a header of its own in each payload. */
    public void survey(Surveyor surveyor, LongUnaryOperator reference, long layerHeader) {
        if (end > start && start > space.base()) {
            surveyor.padding(space.base(), start - space.base());
        }
        for (long block = start; block < end; ) {
            long tag = memory.load(block);
            if (isHole(tag)) {
                surveyor.hole(block, size(tag));
            } else {
                surveyor.block(block, size(tag), reference.applyAsLong(block + HEADER), HEADER + layerHeader);
            }
            block += size(tag);
        }
    }

    private long blockSize(long request) {
        long size = Layout.alignUp(Math.max(request + HEADER, SMALLEST_BLOCK), alignment);
        return roundBlocks ? holes.sufficient(size) : size;
    }

    /** Takes bytes from a hole and says how many: all of them, if the remainder would be too small to keep. */
    private long cutLowEnd(long hole, long holeSize, long wanted) {
        long rest = holeSize - wanted;
        if (rest < smallestRemainder) {
            holes.remove(hole, holeSize);
            setAfterHole(hole + holeSize, false);
            usedBytes += holeSize;
            return holeSize;
        }
        holes.replace(hole, holeSize, hole + wanted, rest);
        tagHole(hole + wanted, rest, 0);
        usedBytes += wanted;
        return wanted;
    }

    private long cutHighEnd(long hole, long tag, long size) {
        long rest = size(tag) - size;
        holes.replace(hole, size(tag), hole, rest);
        tagHole(hole, rest, tag & AFTER_HOLE);
        memory.store(hole + rest, size | AFTER_HOLE | USED);
        setAfterHole(hole + size(tag), false);
        return hole + rest;
    }

    /** Makes a hole of a block, merged with its free neighbours if the rule is to do that at once. */
    private void release(long block, long size, long afterHole) {
        usedBytes -= size;
        boolean merge = coalesce == Coalesce.IMMEDIATE;
        long next = block + size;
        if (next == end) {
            endsInHole = true;
        } else {
            long tag = memory.load(next);
            if (merge && isHole(tag)) {
                holes.absorb(next, size(tag));
                size += size(tag);
            } else {
                memory.store(next, tag | AFTER_HOLE);
            }
        }
        if (merge && afterHole != 0) {
            long before = memory.load(block - WORD);
            block -= before;
            size += before;
            afterHole = 0;
            holes.absorb(block, before);
        }
        holes.add(block, size);
        tagHole(block, size, afterHole);
        if (!merge) {
            mergesPending = coalesce == Coalesce.DEFERRED;
        }
    }

    /** No hole will do: catch up on deferred merging, and failing that, grow. */
    private long makeHole(long size) {
        if (mergesPending) {
            mergesPending = false;
            holes.forEach(this::absorbFollowingHoles);
            long hole = holes.find(size);
            if (hole != NULL) {
                return hole;
            }
        }
        // A search may need a larger hole than the block. Growing by that much would leave slack for the next small
        // block to settle in, where it would keep this block's hole from ever being large enough to be found.
        long had = topHoleSize();
        if (had + room() < holes.sufficient(size)) {
            return NULL;
        }
        long hole = had >= size ? end - had : growTopHole(had, size);
        holes.choose(hole);
        return hole;
    }

    private void absorbFollowingHoles(long hole) {
        long tag = memory.load(hole);
        long size = size(tag);
        for (long more = holeSizeAt(hole + size); more > 0; more = holeSizeAt(hole + size)) {
            holes.absorb(hole + size, more);
            size += more;
        }
        if (size > size(tag)) {
            holes.replace(hole, size(tag), hole, size);
            tagHole(hole, size, tag & AFTER_HOLE);
        }
    }

    /** Extends the space, which ends in a hole that {@code had} less, until that has {@code size}. Returns it, or null. */
    private long growTopHole(long had, long size) {
        long hole = end - had;
        long missing = Layout.alignUp(size - had, alignment);
        if (missing > room()) {
            return NULL;
        }
        end += Math.min(room(), (missing + growthStep - 1) / growthStep * growthStep);
        space.extend(end - space.top());
        if (endsInHole) {
            long afterHole = memory.load(hole) & AFTER_HOLE;
            holes.replace(hole, had, hole, end - hole);
            tagHole(hole, end - hole, afterHole);
        } else {
            leaveGap(hole, end);
        }
        return hole;
    }

    private long room() {
        return (space.top() + space.room() - end) & -alignment;
    }

    private long topHoleSize() {
        return endsInHole ? memory.load(end - WORD) : 0;
    }

    /** Makes a hole between used blocks. */
    private void leaveGap(long from, long to) {
        holes.add(from, to - from);
        tagHole(from, to - from, 0);
        setAfterHole(to, true);
    }

    /** The size of the hole that starts here, or 0 if none does. */
    private long holeSizeAt(long block) {
        long tag = block == end ? USED : memory.load(block);
        return isHole(tag) ? size(tag) : 0;
    }

    private void tagHole(long hole, long size, long afterHole) {
        memory.store(hole, size | afterHole);
        memory.store(hole + size - WORD, size);
    }

    private void setAfterHole(long block, boolean afterHole) {
        if (block == end) {
            endsInHole = afterHole;
        } else {
            long tag = memory.load(block);
            memory.store(block, afterHole ? tag | AFTER_HOLE : tag & ~AFTER_HOLE);
        }
    }
}
