package heaplab.allocators.internal.planned;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Memory;
import heaplab.allocators.Space;
import heaplab.allocators.Surveyor;
import heaplab.allocators.Table;
import heaplab.allocators.internal.parts.Frontier;

/**
 * Fixed allocation (Noble and Weir, Small Memory Software): an array of cells for the worst case, as many as are ever
 * alive and each as large as the largest, all set aside at the start. A program that starts cannot run out, and one
 * whose worst case does not fit gets nothing at all. A bit for each cell says whether it is in use.
 */
public final class FixedAllocator implements Allocator {
    public static final AllocatorType TYPE = new AllocatorType(
            "fixed", "sets the worst case aside at the start", FixedAllocator::new, CellPlan.SIZE, CellPlan.COUNT);

    private final Memory memory;
    private final Space space;
    private final Frontier frontier;
    private final CellPlan cells;
    private final long count;
    private final int wordBits;
    private final Table inUse;

    /** No word of the bitmap below this one has a free cell. */
    private long lowest;

    private FixedAllocator(AllocatorContext context) {
        memory = context.memory();
        space = context.space();
        cells = CellPlan.of("fixed", context);
        wordBits = context.layout().wordBits();
        frontier = new Frontier(space);
        count = cells.counted() ? cells.count() : Math.max(cells.count(), frontier.unused() / cells.size());
        inUse = memory.newTable((count + wordBits - 1) / wordBits);
        setAside();
    }

    @Override
    public long allocate(long request) {
        cells.checkFits(request);
        if (!setAside()) {
            return NULL;
        }
        for (; lowest * wordBits < count; lowest++) {
            long bits = inUse.get(lowest);
            if (Long.bitCount(bits) < wordBits) {
                long cell = lowest * wordBits + Long.numberOfTrailingZeros(~bits);
                if (cell >= count) {
                    return NULL;
                }
                memory.inspectHole();
                inUse.set(lowest, bits | bit(cell));
                return space.base() + cell * cells.size();
            }
        }
        return NULL;
    }

    @Override
    public void free(long reference) {
        long cell = (reference - space.base()) / cells.size();
        long word = cell / wordBits;
        inUse.set(word, inUse.get(word) & ~bit(cell));
        lowest = Math.min(lowest, word);
    }

    @Override
    public boolean resizeInPlace(long reference, long request) {
        return request <= cells.size();
    }

    /** Free cells above the highest used one are reported as reserve: they are held only for the worst case. */
    @Override
    public void survey(Surveyor surveyor) {
        long reported = space.base();
        for (long word = 0; word < inUse.length(); word++) {
            for (long bits = inUse.get(word); bits != 0; bits &= bits - 1) {
                long block = space.base() + (word * wordBits + Long.numberOfTrailingZeros(bits)) * cells.size();
                for (; reported < block; reported += cells.size()) {
                    surveyor.hole(reported, cells.size());
                }
                surveyor.block(block, cells.size(), block, 0);
                reported += cells.size();
            }
        }
        if (reported < space.top()) {
            surveyor.reserve(reported, space.top() - reported);
        }
    }

    /**
     * Takes room for all the cells, or for none. This is tried again at each request, since the heap's limit may have
     * been raised.
     */
    private boolean setAside() {
        return frontier.moveTo(space.base() + count * cells.size());
    }

    private long bit(long cell) {
        return 1L << (cell % wordBits);
    }
}
