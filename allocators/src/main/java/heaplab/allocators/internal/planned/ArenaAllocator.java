package heaplab.allocators.internal.planned;

import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Layout;
import heaplab.allocators.Space;
import heaplab.allocators.Surveyor;
import heaplab.allocators.Table;
import heaplab.allocators.internal.parts.Frontier;
import heaplab.allocators.internal.parts.GiveBack;

/**
 * An arena, or temporary heap (Noble and Weir's memory discard). Allocation bumps a pointer, and a free gives nothing
 * back. Memory is discarded all at once: a region's when the program closes it, and everything when nothing is alive.
 *
 * <p>A real program knows when it may discard. Here the arena counts live blocks instead. If a resize has moved an
 * older block into a region, that region is not discarded when it closes, but merged with the enclosing one.
 */
public final class ArenaAllocator implements Allocator {
    public static final AllocatorType TYPE = new AllocatorType(
            "arena", "bumps a pointer, and discards a region all at once", ArenaAllocator::new, GiveBack.TRIM);

    private final Space space;
    private final Layout layout;
    private final Frontier frontier;

    /** For each region around the innermost, where it starts and how many of its blocks are alive. */
    private final Table outer;

    private long depth;
    private long regionStart;
    private long outermostStart;
    private long liveInRegion;
    private long live;
    private long newest = NULL;

    private ArenaAllocator(AllocatorContext context) {
        space = context.space();
        layout = context.layout();
        frontier = Frontier.trimming(context);
        outer = context.memory().newTable(0);
        regionStart = space.base();
    }

    @Override
    public long allocate(long request) {
        long block = frontier.take(layout.blockSize(request, WORD, WORD));
        if (block != NULL) {
            newest = block;
            liveInRegion++;
            live++;
        }
        return block;
    }

    @Override
    public void free(long block) {
        live--;
        if (block >= regionStart) {
            liveInRegion--;
        } else if (block >= outermostStart) {
            long region = depth - 1;
            while (outer.get(2 * region) > block) {
                region--;
            }
            outer.set(2 * region + 1, outer.get(2 * region + 1) - 1);
        }
        if (live == 0) {
            discardRegion();
        }
    }

    /** With no headers, only the newest block's size is known. */
    @Override
    public boolean resizeInPlace(long block, long request) {
        return block == newest && frontier.moveTo(block + layout.blockSize(request, WORD, WORD));
    }

    @Override
    public boolean canFree() {
        return false;
    }

    @Override
    public void enterRegion() {
        if (depth == 0) {
            outermostStart = frontier.next();
        }
        outer.set(2 * depth, regionStart);
        outer.set(2 * depth + 1, liveInRegion);
        depth++;
        regionStart = frontier.next();
        liveInRegion = 0;
        newest = NULL;
    }

    @Override
    public void exitRegion() {
        if (liveInRegion == 0) {
            discardRegion();
        }
        depth--;
        regionStart = outer.get(2 * depth);
        liveInRegion += outer.get(2 * depth + 1);
        if (live == 0) {
            discardRegion();
        }
    }

    @Override
    public void survey(Surveyor surveyor) {
        if (frontier.next() > space.base()) {
            surveyor.packed(space.base(), frontier.next() - space.base());
        }
        if (frontier.unused() > 0) {
            surveyor.hole(frontier.next(), frontier.unused());
        }
    }

    private void discardRegion() {
        frontier.moveTo(regionStart);
        newest = NULL;
    }
}
