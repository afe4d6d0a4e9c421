package heaplab.allocators.internal.planned;

import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Layout;
import heaplab.allocators.Memory;
import heaplab.allocators.Space;
import heaplab.allocators.Surveyor;
import heaplab.allocators.Table;
import heaplab.allocators.UnsupportedException;
import heaplab.allocators.internal.parts.Frontier;
import heaplab.allocators.internal.parts.GiveBack;

/**
 * The run-time stack (Brudno's notes, 2): last in, first out. Allocation pushes a block and a free pops it. The blocks
 * of the innermost frame die together, so they may be freed in any order; each is popped once those above it are.
 *
 * <p>A block's header is the size of the block beneath it, plus 1 once it is dead. A compiler knows those sizes, and
 * needs no header.
 */
public final class StackAllocator implements Allocator {
    public static final AllocatorType TYPE =
            new AllocatorType("stack", "frames, freed last in, first out", StackAllocator::new, GiveBack.TRIM);

    private static final int HEADER = WORD;
    private static final long DEAD = 1;
    private static final long NO_FRAME = Long.MAX_VALUE;

    private final Memory memory;
    private final Space space;
    private final Layout layout;
    private final Frontier frontier;
    private final Table savedFrames;
    private long depth;
    private long frame = NO_FRAME;

    /** The highest block. On an empty stack it is the base, as is the frontier. */
    private long top;

    private StackAllocator(AllocatorContext context) {
        memory = context.memory();
        space = context.space();
        layout = context.layout();
        frontier = Frontier.trimming(context);
        savedFrames = memory.newTable(0);
        top = space.base();
    }

    @Override
    public long allocate(long request) {
        long block = frontier.take(blockSize(request));
        if (block == NULL) {
            return NULL;
        }
        memory.store(block, block - top);
        top = block;
        frame = depth == 0 ? NO_FRAME : Math.min(frame, block);
        return block + HEADER;
    }

    @Override
    public void free(long reference) {
        long block = reference - HEADER;
        if (block != top && block < frame) {
            throw new UnsupportedException("a block was freed or moved by a resize while newer ones were alive, and it"
                    + " is not in the innermost frame; a stack frees last in, first out, so try arena or a general"
                    + " allocator");
        }
        long header = memory.load(block) | DEAD;
        if (block != top) {
            memory.store(block, header);
            return;
        }
        while ((header & DEAD) != 0) {
            frontier.moveTo(top);
            top -= header - DEAD;
            header = header == DEAD ? 0 : memory.load(top);
        }
    }

    @Override
    public boolean resizeInPlace(long reference, long request) {
        return reference - HEADER == top && frontier.moveTo(top + blockSize(request));
    }

    @Override
    public boolean canFree() {
        return false;
    }

    @Override
    public void enterRegion() {
        savedFrames.set(depth++, frame);
        frame = frontier.next();
    }

    @Override
    public void exitRegion() {
        frame = savedFrames.get(--depth);
    }

    @Override
    public void survey(Surveyor surveyor) {
        long block = top;
        for (long end = frontier.next(); end > space.base(); ) {
            long header = memory.load(block);
            if ((header & DEAD) == 0) {
                surveyor.block(block, end - block, block + HEADER, HEADER);
            } else {
                surveyor.reserve(block, end - block);
            }
            end = block;
            block -= header & ~DEAD;
        }
        if (frontier.unused() > 0) {
            surveyor.hole(frontier.next(), frontier.unused());
        }
    }

    private long blockSize(long request) {
        return layout.blockSize(request + HEADER, WORD, 2 * WORD);
    }
}
