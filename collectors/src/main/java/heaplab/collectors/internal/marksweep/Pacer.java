package heaplab.collectors.internal.marksweep;

import static heaplab.allocators.Memory.WORD;

import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.spaces.AllocatorSpace;

/**
 * Tells an incremental collector when to take a step. A cycle starts once a share of the free room is used, and its
 * steps are spread so that it should end halfway through the rest.
 */
final class Pacer {
    /** The assumed overhead of each object, used until the heap first fills and its real capacity is known. */
    private static final long ASSUMED_OVERHEAD = 2 * WORD;

    private final CollectorHeap heap;
    private final AllocatorSpace space;
    private final double trigger;
    private final long step;

    /** The share of the limit that {@link #used} can reach. */
    private double usable = 1;

    private double slotsPerObject;
    private long allocations;
    private long bytesPerStep;
    private long untilStep;

    Pacer(CollectorHeap heap, AllocatorSpace space, double trigger, long step) {
        this.heap = heap;
        this.space = space;
        this.trigger = trigger;
        this.step = step;
        cycleEnded();
    }

    /** Notes a request, and says whether a step is due. */
    boolean isDue(long size, int slots) {
        allocations++;
        slotsPerObject += (slots - slotsPerObject) / (double) allocations;
        untilStep -= size + ASSUMED_OVERHEAD;
        if (untilStep > 0) {
            return false;
        }
        untilStep += bytesPerStep;
        return true;
    }

    void cycleBegan(long roots) {
        double work = (double) roots + (double) space.objectCount() * (1 + slotsPerObject);
        bytesPerStep = (long) ((double) room() / 2 / Math.ceil((work + 1) / (double) step));
        untilStep = bytesPerStep;
    }

    void cycleEnded() {
        untilStep = (long) (trigger * (double) room());
    }

    /** Learns from a request that did not fit how much the heap really holds. */
    void heapFilled(long request) {
        usable = Math.min(1, (double) (used() + request) / (double) heap.memory.limit());
    }

    /**
     * The free room is an estimate. It has a minimum, since too low an estimate would start one cycle after another.
     */
    private long room() {
        long limit = heap.memory.limit();
        long floor = Math.max(limit / 32, (limit - space.bytes()) / 4);
        return Math.max(floor, (long) (usable * (double) limit) - used());
    }

    private long used() {
        return space.bytes() + ASSUMED_OVERHEAD * space.objectCount();
    }
}
