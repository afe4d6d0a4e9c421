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
import heaplab.allocators.Surveyor;
import heaplab.allocators.internal.tags.Rules.Coalesce;
import heaplab.specs.Attribute;
import heaplab.specs.Attributes;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/**
 * Knuth's boundary-tag method (The Art of Computer Programming 1, 2.5). Blocks tile a {@link TaggedSpace}, and their
 * {@link Tags} lead to both neighbours in constant time, so a freed block can merge with them without a search. Which hole
 * serves a request is left to {@link Holes}.
 */
public final class TaggedHeap implements Allocator {
    private final Memory memory;
    private final Observer observer;
    private final Holes holes;
    private final Rules rules;
    private final TaggedSpace space;
    private final Compactor compactor;
    private final long smallestRemainder;
    private long usedBytes;
    private boolean mergesPending;

    public TaggedHeap(AllocatorContext context, Holes holes, Rules rules) {
        this.holes = holes;
        this.rules = rules;
        memory = context.memory();
        observer = context.observer();
        space = new TaggedSpace(context, holes, rules);
        compactor = new Compactor(memory, space, holes, observer);
        smallestRemainder = Math.max(SMALLEST_BLOCK, rules.split());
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
        if (rules.cut() == Rules.Cut.HIGH && size(tag) - size >= smallestRemainder) {
            return cutHighEnd(hole, tag, size) + HEADER;
        }
        memory.store(hole, cutLowEnd(hole, size(tag), size) | (tag & AFTER_HOLE) | USED);
        return hole + HEADER;
    }

    @Override
    public Set<Attribute> honours() {
        return Set.of(Attribute.ALIGNMENT);
    }

    /**
     * As {@code memalign} does: takes a block large enough to contain an aligned one, and frees the parts before and
     * after.
     */
    @Override
    public long allocate(long request, Attributes attributes) {
        Layout layout = memory.layout();
        long alignment = attributes.alignment();
        if (layout.scale(alignment) <= rules.alignment()) {
            return allocate(request);
        }
        long reference = allocate(blockSize(request) - HEADER + layout.alignmentSlack(alignment) + SMALLEST_BLOCK);
        if (reference == NULL) {
            return NULL;
        }
        long payload = layout.alignPayload(reference, alignment);
        if (payload != reference) {
            payload = layout.alignPayload(reference + SMALLEST_BLOCK, alignment);
            long tag = memory.load(reference - HEADER);
            memory.store(payload - HEADER, (size(tag) - (payload - reference)) | USED);
            release(reference - HEADER, payload - reference, tag & AFTER_HOLE);
        }
        resizeInPlace(payload, request);
        return payload;
    }

    @Override
    public void free(long reference) {
        long block = reference - HEADER;
        long tag = memory.load(block);
        release(block, size(tag), tag & AFTER_HOLE);
    }

    /** Shrinks by freeing the tail. Grows into the hole that follows, the one before if allowed, or new space at the top. */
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
        long spare = space.holeSizeAt(next);
        if (spare < missing) {
            boolean maySlide = rules.resizeDown() && (tag & (AFTER_HOLE | PINNED)) == AFTER_HOLE;
            long before = maySlide ? memory.load(block - WORD) : 0;
            if (before + spare >= missing) {
                return resizeInPlace(takeHoleBefore(block, size(tag), before) + HEADER, request);
            }
            if (next + spare != space.end() || space.growTopHole(spare, Math.max(missing, SMALLEST_BLOCK)) == NULL) {
                return false;
            }
            spare = space.end() - next;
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
        compactor.slideDown(NULL);
        mergesPending = false;
        observer.pauseEnded();
    }

    @Override
    public void compactAround(long reference, long request) {
        observer.pauseStarted(Pause.COMPACTION);
        long block = compactor.slideDown(reference - HEADER);
        long size = size(memory.load(block));
        compactor.slideUp(block + size, blockSize(request) - size);
        mergesPending = false;
        observer.pauseEnded();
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
        return freeBytes() + space.room() >= holes.sufficient(blockSize(request));
    }

    /** Whether the free bytes add up to the extra room that a block needs to grow to this size. */
    public boolean hasRoomToGrow(long reference, long request) {
        return freeBytes() + space.room() >= blockSize(request) - size(memory.load(reference - HEADER));
    }

    /** Whether any free bytes lie outside the hole at the top. */
    public boolean hasHoleBelowTop() {
        return freeBytes() > space.topHoleSize();
    }

    @Override
    public void survey(Surveyor surveyor) {
        survey(surveyor, LongUnaryOperator.identity(), 0);
    }

    /** Surveys for a layer that hands out its own references, and keeps a header of its own in each payload. */
    public void survey(Surveyor surveyor, LongUnaryOperator reference, long layerHeader) {
        space.survey(surveyor, reference, layerHeader);
    }

    private long freeBytes() {
        return space.capacity() - usedBytes;
    }

    private long blockSize(long request) {
        long size = Layout.alignUp(Math.max(request + HEADER, SMALLEST_BLOCK), rules.alignment());
        return rules.roundBlocks() ? holes.sufficient(size) : size;
    }

    /** Takes bytes from a hole and says how many: all of them, if the remainder would be too small to keep. */
    private long cutLowEnd(long hole, long holeSize, long wanted) {
        long rest = holeSize - wanted;
        if (rest < smallestRemainder) {
            holes.remove(hole, holeSize);
            space.setAfterHole(hole + holeSize, false);
            usedBytes += holeSize;
            return holeSize;
        }
        holes.replace(hole, holeSize, hole + wanted, rest);
        space.tagHole(hole + wanted, rest, 0);
        usedBytes += wanted;
        return wanted;
    }

    private long cutHighEnd(long hole, long tag, long size) {
        long rest = size(tag) - size;
        holes.replace(hole, size(tag), hole, rest);
        space.tagHole(hole, rest, tag & AFTER_HOLE);
        memory.store(hole + rest, size | AFTER_HOLE | USED);
        space.setAfterHole(hole + size(tag), false);
        usedBytes += size;
        return hole + rest;
    }

    /** Slides a block down to the start of the hole before it, makes one block of the two, and returns that. */
    private long takeHoleBefore(long block, long size, long before) {
        long hole = block - before;
        long afterHole = memory.load(hole) & AFTER_HOLE;
        holes.remove(hole, before);
        compactor.move(block, hole, size);
        memory.store(hole, (before + size) | afterHole | USED);
        usedBytes += before;
        return hole;
    }

    /** Makes a hole of a block, merged with its free neighbours if the rule is to do that at once. */
    private void release(long block, long size, long afterHole) {
        usedBytes -= size;
        boolean merge = rules.coalesce() == Coalesce.IMMEDIATE;
        long hole = block;
        long next = block + size;
        long holeEnd = next;
        if (next == space.end()) {
            space.setAfterHole(next, true);
        } else {
            long tag = memory.load(next);
            if (merge && isHole(tag)) {
                holes.absorb(next, size(tag));
                holeEnd += size(tag);
            } else {
                memory.store(next, tag | AFTER_HOLE);
            }
        }
        if (merge && afterHole != 0) {
            hole -= memory.load(block - WORD);
            holes.absorb(hole, block - hole);
        }
        holes.add(hole, holeEnd - hole);
        space.tagHole(hole, holeEnd - hole, merge ? 0 : afterHole);
        space.giveBack(hole, holeEnd - hole, block, next);
        mergesPending = rules.coalesce() == Coalesce.DEFERRED;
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
        // Grow by the block's size, not by the rounded size that a search needs. Otherwise a small block would take the
        // extra bytes, and once this block was freed its hole would stay too small for the same request to find.
        long had = space.topHoleSize();
        if (had + space.room() < holes.sufficient(size)) {
            return NULL;
        }
        long hole = had >= size ? space.end() - had : space.growTopHole(had, size);
        holes.choose(hole);
        return hole;
    }

    private void absorbFollowingHoles(long hole) {
        long tag = memory.load(hole);
        long size = size(tag);
        for (long more = space.holeSizeAt(hole + size); more > 0; more = space.holeSizeAt(hole + size)) {
            holes.absorb(hole + size, more);
            size += more;
        }
        if (size > size(tag)) {
            holes.replace(hole, size(tag), hole, size);
            space.tagHole(hole, size, tag & AFTER_HOLE);
        }
    }
}
