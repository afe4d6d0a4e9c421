package heaplab.allocators.internal.layers;

import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Demand;
import heaplab.allocators.Memory;
import heaplab.allocators.Observer;
import heaplab.allocators.Pause;
import heaplab.allocators.Surveyor;
import heaplab.allocators.Table;
import heaplab.allocators.UnsupportedException;
import heaplab.allocators.internal.tags.TaggedHeap;
import heaplab.specs.Option;
import heaplab.specs.Spec;

/**
 * Handles (Standish, 7.6; the classic Mac OS and Palm OS). The program holds a pointer to a <em>master pointer</em>,
 * which alone points to the block, so the block can move. It keeps a copy of its handle, by which compaction finds the
 * master pointer to update. Every use of a block pays for the second pointer, and a locked block stays where it is.
 */
public final class HandleAllocator implements Allocator {
    private static final Option<Compact> COMPACT = Option.choice(
            "compact", Compact.ON_FAILURE, "when to compact: if a request fails, at every free, or never");
    private static final Option<Spec> BLOCKS =
            Option.of("blocks", "first-fit", Spec::parse, "the boundary-tag allocator that places the blocks");

    public static final AllocatorType TYPE = new AllocatorType(
            "handles",
            "blocks behind master pointers, so the heap can be compacted",
            HandleAllocator::new,
            COMPACT,
            BLOCKS);

    private static final int BACK_POINTER = WORD;

    private enum Compact {
        ON_FAILURE,
        EAGER,
        NEVER
    }

    private final Memory memory;
    private final Compact when;
    private final TaggedHeap blocks;

    /** A handle is the offset of a word here. The unused ones are chained together. */
    private final Table masters;

    private long freeHandle = NULL;

    private HandleAllocator(AllocatorContext context) {
        memory = context.memory();
        when = context.options().get(COMPACT);
        masters = memory.newTable(0);
        Spec spec = context.options().get(BLOCKS);
        Demand demand = new Demand(
                context.demand().largestRequest() + BACK_POINTER,
                context.demand().peakLiveObjects());
        if (!(context.create(spec, context.space(), demand, new Mover(context.observer()))
                instanceof TaggedHeap heap)) {
            throw new UnsupportedException("handles needs blocks that slide, which those of " + spec.name()
                    + " do not; use a sequential fit, segregated-fit, lea or tlsf");
        }
        blocks = heap;
    }

    @Override
    public long allocate(long request) {
        long block = blocks.allocate(request + BACK_POINTER);
        if (block == NULL && when != Compact.NEVER && blocks.hasRoomInAll(request + BACK_POINTER)) {
            blocks.compact();
            block = blocks.allocate(request + BACK_POINTER);
        }
        if (block == NULL) {
            return NULL;
        }
        long handle = freeHandle;
        if (handle == NULL) {
            handle = masters.length() * WORD;
        } else {
            freeHandle = master(handle);
        }
        masters.set(handle / WORD, block);
        memory.store(block, handle);
        return handle;
    }

    @Override
    public void free(long handle) {
        blocks.free(master(handle));
        masters.set(handle / WORD, freeHandle);
        freeHandle = handle;
        compactIfEager();
    }

    /** The handle stays the same, though the block may have slid. */
    @Override
    public boolean resizeInPlace(long handle, long request) {
        long size = request + BACK_POINTER;
        boolean resized = blocks.resizeInPlace(master(handle), size);
        // If there is no room for a second copy, grows the block in place by sliding its neighbours up.
        if (!resized
                && when != Compact.NEVER
                && !blocks.hasRoomInAll(size)
                && blocks.hasRoomToGrow(master(handle), size)) {
            compactAround(handle, request);
            resized = blocks.resizeInPlace(master(handle), size);
        }
        if (resized) {
            compactIfEager();
        }
        return resized;
    }

    @Override
    public boolean isIndirect() {
        return true;
    }

    @Override
    public long resolve(long handle) {
        return master(handle) + BACK_POINTER;
    }

    @Override
    public boolean canCompact() {
        return true;
    }

    @Override
    public void compact() {
        blocks.compact();
    }

    @Override
    public void compactAround(long handle, long request) {
        blocks.compactAround(master(handle), request + BACK_POINTER);
    }

    @Override
    public void pin(long handle) {
        blocks.pin(master(handle));
    }

    @Override
    public void unpin(long handle) {
        blocks.unpin(master(handle));
    }

    @Override
    public void survey(Surveyor surveyor) {
        blocks.survey(surveyor, memory::load, BACK_POINTER);
    }

    private long master(long handle) {
        return masters.get(handle / WORD);
    }

    private void compactIfEager() {
        if (when == Compact.EAGER && blocks.hasHoleBelowTop()) {
            blocks.compact();
        }
    }

    /** Updates the master pointer of each block that moves. The program's handle does not change. */
    private final class Mover implements Observer {
        private final Observer program;

        Mover(Observer program) {
            this.program = program;
        }

        @Override
        public void pauseStarted(Pause pause) {
            program.pauseStarted(pause);
        }

        @Override
        public void pauseEnded() {
            program.pauseEnded();
        }

        @Override
        public void moved(long from, long to, long bytes) {
            long handle = memory.load(to);
            masters.set(handle / WORD, to);
            program.moved(handle, handle, bytes);
        }
    }
}
