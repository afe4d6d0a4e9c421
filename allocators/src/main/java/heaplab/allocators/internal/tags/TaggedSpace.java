package heaplab.allocators.internal.tags;

import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;
import static heaplab.allocators.internal.tags.Tags.AFTER_HOLE;
import static heaplab.allocators.internal.tags.Tags.HEADER;
import static heaplab.allocators.internal.tags.Tags.PINNED;
import static heaplab.allocators.internal.tags.Tags.SMALLEST_BLOCK;
import static heaplab.allocators.internal.tags.Tags.USED;
import static heaplab.allocators.internal.tags.Tags.isHole;
import static heaplab.allocators.internal.tags.Tags.size;

import heaplab.allocators.AllocatorContext;
import heaplab.allocators.Layout;
import heaplab.allocators.Memory;
import heaplab.allocators.Space;
import heaplab.allocators.Surveyor;
import heaplab.allocators.UnsupportedException;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * A space that tagged blocks tile from {@link #start} to {@link #end}, and how it grows and gives memory back.
 *
 * <p>Two registers, {@code end} and {@code endsInHole}, stand in for the usual sentinel block at the top, so that a heap
 * can be filled to its last byte. In a heap of several regions, each but the last ends in a real sentinel: the header of a
 * pinned block that reaches across to the next region.
 */
final class TaggedSpace {
    private final Memory memory;
    private final Space space;
    private final Holes holes;
    private final Rules rules;
    private final long growthStep;
    private final long page;

    /** It is the payload that must be aligned, so a region's first header may need padding before it. */
    private final long padding;

    private final long start;
    private long end;
    private boolean endsInHole;

    /** The bytes from start to end that can never be part of a hole. */
    private long lostBytes;

    TaggedSpace(AllocatorContext context, Holes holes, Rules rules) {
        this.holes = holes;
        this.rules = rules;
        memory = context.memory();
        space = context.space();
        page = context.layout().pageBytes();
        growthStep = Layout.alignUp(Math.max(1, rules.grow()), rules.alignment());
        padding = context.layout() == Layout.IDEAL ? 0 : rules.alignment() - HEADER;
        start = space.base() + padding;
        end = start;
        List<Space.Range> regions = space.takeRegions();
        if (!regions.isEmpty()) {
            tile(regions);
        } else if (space.isFixed() && room() >= SMALLEST_BLOCK) {
            growTopHole(0, room());
        }
    }

    long start() {
        return start;
    }

    long end() {
        return end;
    }

    /** The bytes of all blocks, used and free. */
    long capacity() {
        return end - start - lostBytes;
    }

    /** How far the space can still grow. */
    long room() {
        return (space.top() + space.room() - end) & -rules.alignment();
    }

    long topHoleSize() {
        return endsInHole ? memory.load(end - WORD) : 0;
    }

    /** The size of the hole that starts here, or 0 if none does. */
    long holeSizeAt(long block) {
        long tag = block == end ? USED : memory.load(block);
        return isHole(tag) ? size(tag) : 0;
    }

    void tagHole(long hole, long size, long afterHole) {
        memory.store(hole, size | afterHole);
        memory.store(hole + size - WORD, size);
    }

    /** Tells a block, or the end of the space, whether a hole lies before it. */
    void setAfterHole(long block, boolean afterHole) {
        if (block == end) {
            endsInHole = afterHole;
        } else {
            long tag = memory.load(block);
            memory.store(block, afterHole ? tag | AFTER_HOLE : tag & ~AFTER_HOLE);
        }
    }

    /** Makes a hole between used blocks. */
    void leaveGap(long from, long to) {
        holes.add(from, to - from);
        tagHole(from, to - from, 0);
        setAfterHole(to, true);
    }

    /** Extends the space until the hole at its top, now of {@code had} bytes, has {@code size}. Returns it, or null. */
    long growTopHole(long had, long size) {
        long hole = end - had;
        long missing = Layout.alignUp(size - had, rules.alignment());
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

    /**
     * Trims or releases a hole's pages, if the rules say so. The bytes between {@code from} and {@code to} were just
     * freed.
     */
    void giveBack(long hole, long size, long from, long to) {
        if (rules.trim() && hole + size == end && !space.isFixed() && size >= page + growthStep) {
            holes.remove(hole, size);
            endsInHole = (memory.load(hole) & AFTER_HOLE) != 0;
            end = hole;
            space.shrink(space.top() - (end == start ? space.base() : end));
        } else if (rules.release()) {
            // The hole's tags and links stay. Pages further from the freed bytes have been given back already.
            long first = Math.max(hole + SMALLEST_BLOCK, from - WORD - page);
            long last = Math.min(hole + size - WORD, to + SMALLEST_BLOCK + page);
            memory.release(first, last - first);
        }
    }

    /** Surveys for a layer that hands out its own references, and keeps a header of its own in each payload. */
    void survey(Surveyor surveyor, LongUnaryOperator reference, long layerHeader) {
        for (Space.Range range : space.ranges()) {
            long block = range.start() + padding;
            if (padding > 0) {
                surveyor.padding(range.start(), padding);
            }
            while (block < end) {
                long tag = memory.load(block);
                if (block + size(tag) > range.end()) {
                    break;
                }
                if (isHole(tag)) {
                    surveyor.hole(block, size(tag));
                } else {
                    surveyor.block(block, size(tag), reference.applyAsLong(block + HEADER), HEADER + layerHeader);
                }
                block += size(tag);
            }
            if (block < range.end()) {
                surveyor.header(block, range.end() - block);
            }
        }
    }

    /** Makes each region one hole. */
    private void tile(List<Space.Range> regions) {
        end = blocksEnd(regions.get(regions.size() - 1), 0);
        for (int i = 0; i < regions.size(); i++) {
            long first = regions.get(i).start() + padding;
            long last = i == regions.size() - 1 ? end : blocksEnd(regions.get(i), HEADER);
            if (last - first < SMALLEST_BLOCK) {
                throw new UnsupportedException("region " + (i + 1) + " of the heap is too small to hold a block");
            }
            if (last != end) {
                long bridge = regions.get(i + 1).start() + padding - last;
                memory.store(last, bridge | USED | PINNED);
                lostBytes += bridge;
            }
            leaveGap(first, last);
        }
    }

    private long blocksEnd(Space.Range region, long sentinel) {
        long first = region.start() + padding;
        return first + ((region.end() - sentinel - first) & -rules.alignment());
    }
}
