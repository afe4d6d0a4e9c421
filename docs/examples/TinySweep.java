import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;

import heaplab.allocators.*;
import heaplab.collectors.*;

public final class TinySweep implements Collector {
    public static final CollectorType TYPE =
            new CollectorType("tiny-sweep", "mark-sweep at its plainest", TinySweep::new);

    // An object's header holds twice its number of slots, plus this flag.
    private static final long MARKED = 1;

    private final CollectorContext context;
    private final Memory memory;
    private final Allocator blocks;
    private final Table objects;
    private final Table stack;
    private long count;
    private long depth;

    TinySweep(CollectorContext context) {
        this.context = context;
        memory = context.memory();
        blocks = context.createAllocator("tlsf", context.space(), WORD);
        if (!blocks.canFree()) {
            throw new UnsupportedException("tiny-sweep needs an allocator that can free");
        }
        objects = memory.newTable(0);
        stack = memory.newTable(0);
    }

    @Override
    public long allocate(long size, int slots) {
        long object = blocks.allocate(WORD + size);
        if (object == NULL) {
            collect();
            object = blocks.allocate(WORD + size);
        }
        if (object != NULL) {
            objects.set(count++, object);
            memory.store(blocks.resolve(object), 2L * slots);
            for (int slot = 0; slot < slots; slot++) {
                write(object, slot, NULL);
            }
        }
        return object;
    }

    @Override
    public long payload(long object) {
        return blocks.resolve(object) + WORD;
    }

    @Override
    public void write(long object, int slot, long target) {
        memory.store(payload(object) + (long) slot * WORD, target);
    }

    @Override
    public void collect() {
        context.observer().pauseStarted(Pause.COLLECTION);
        context.tally().count(Tally.Count.FULL_COLLECTIONS);
        for (int root = 0; root < context.roots().size(); root++) {
            mark(context.roots().get(root));
        }
        while (depth > 0) {
            long header = blocks.resolve(stack.get(--depth));
            for (long slot = memory.load(header) / 2; slot > 0; slot--) {
                mark(memory.load(header + slot * WORD));
            }
        }
        sweep();
        context.observer().pauseEnded();
    }

    @Override
    public void survey(Surveyor surveyor) {
        blocks.survey(surveyor);
    }

    private void mark(long object) {
        long header = object == NULL ? MARKED : memory.load(blocks.resolve(object));
        if ((header & MARKED) == 0) {
            memory.store(blocks.resolve(object), header + MARKED);
            context.tally().count(Tally.Count.OBJECTS_TRACED);
            stack.set(depth++, object);
        }
    }

    private void sweep() {
        long kept = 0;
        for (long i = 0; i < count; i++) {
            long object = objects.get(i);
            long header = memory.load(blocks.resolve(object));
            if ((header & MARKED) == 0) {
                blocks.free(object);
            } else {
                memory.store(blocks.resolve(object), header - MARKED);
                objects.set(kept++, object);
            }
        }
        count = kept;
    }
}
