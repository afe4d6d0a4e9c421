package heaplab.workloads.internal.programs;

import heaplab.workloads.Events;
import heaplab.workloads.Mutator;
import heaplab.workloads.internal.distributions.Distribution;
import heaplab.workloads.internal.distributions.RandomSource;

/** One run of a pointer workload: its heap and its random numbers. */
abstract class PointerProgram {
    static final long NULL = Mutator.NULL;
    static final int SMALLEST = 16;

    final Mutator heap;
    final RandomSource random;
    private final RandomSource sizeRandom;

    PointerProgram(long seed, Events events) {
        heap = new Mutator(events);
        random = new RandomSource(seed);
        sizeRandom = random.fork();
    }

    /** A new rooted object, made larger than {@code size} if its slots need that. */
    final long allocate(long size, int slots) {
        return heap.allocate(Math.max(size, Math.max(SMALLEST, (long) Long.BYTES * slots)), slots);
    }

    final long allocate(Distribution sizes, int slots) {
        return allocate(sizes.draw(sizeRandom, heap.allocations()), slots);
    }

    /** Stores a rooted object in a slot and lets its root go, as {@code object.slot = new ...} does. */
    final void store(long object, int slot, long rooted) {
        heap.write(object, slot, rooted);
        heap.dropRoot(rooted);
    }

    /** Uniform from 1 up, with the given mean. */
    final int about(int mean) {
        return 1 + random.below(2 * mean - 1);
    }
}
