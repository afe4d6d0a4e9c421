import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;

import heaplab.allocators.*;
import heaplab.collectors.*;

/** A header is an object's words and slots, and is even; once the object has moved, it is the new address plus 1. */
public final class Cheney implements Collector {
    public static final CollectorType TYPE = new CollectorType("cheney", "two halves, breadth first", Cheney::new);

    private final CollectorContext context;
    private final Memory memory;
    private final long half;
    private long start;
    private long free;

    private Cheney(CollectorContext context) {
        this.context = context;
        memory = context.memory();
        half = memory.limit() / 2 & -context.layout().scale(WORD);
        context.space().extend(2 * half);
    }

    public long allocate(long size, int slots) {
        long bytes = context.layout().blockSize(WORD + size, WORD, WORD);
        if (free + bytes > start + half) collect();
        if (free + bytes > start + half) return NULL;
        long object = free;
        free += bytes;
        memory.store(object, bytes / WORD << 26 | slots << 1);
        for (int slot = 0; slot < slots; slot++) write(object, slot, NULL);
        return object;
    }

    public long payload(long object) {
        return object + WORD;
    }

    public void write(long object, int slot, long target) {
        memory.store(payload(object) + slot * WORD, target);
    }

    public void collect() {
        context.observer().pauseStarted(Pause.COLLECTION);
        context.tally().count(Tally.Count.FULL_COLLECTIONS);
        start = half - start;
        free = start;
        Roots roots = context.roots();
        for (int root = 0; root < roots.size(); root++) roots.set(root, forward(roots.get(root)));
        for (long scan = start; scan < free; ) {
            long header = memory.load(scan);
            for (int slot = 0; slot < (header & 0x3FFFFFF) >> 1; slot++) {
                write(scan, slot, forward(memory.load(payload(scan) + slot * WORD)));
            }
            scan += bytes(header);
        }
        context.observer().pauseEnded();
    }

    private long forward(long object) {
        if (object == NULL) return NULL;
        long header = memory.load(object);
        if (header % 2 == 1) return header - 1;
        long copy = free;
        free += bytes(header);
        memory.copy(object, copy, bytes(header));
        memory.store(object, copy + 1);
        context.tally().traced(bytes(header));
        context.tally().copied(bytes(header));
        context.observer().moved(object, copy, bytes(header));
        return copy;
    }

    public void survey(Surveyor surveyor) {
        for (long object = start; object < free; object += bytes(memory.load(object))) {
            surveyor.block(object, bytes(memory.load(object)), object, WORD);
        }
        if (free < start + half) surveyor.hole(free, start + half - free);
        surveyor.reserve(half - start, half);
    }

    private static long bytes(long header) {
        return (header >> 26) * WORD;
    }
}
