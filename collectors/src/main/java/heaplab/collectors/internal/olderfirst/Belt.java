package heaplab.collectors.internal.olderfirst;

import heaplab.collectors.internal.heap.CollectorHeap;
import org.jspecify.annotations.Nullable;

/**
 * Packs objects into frames, in order: new objects for the window's current pass (lap) over the heap, or survivors for
 * the next.
 */
final class Belt {
    private final CollectorHeap heap;
    private final Frames frames;
    private final boolean forNextLap;
    private long frameBytes;
    private @Nullable Frame last;

    Belt(CollectorHeap heap, Frames frames, boolean forNextLap) {
        this.heap = heap;
        this.frames = frames;
        this.forNextLap = forNextLap;
    }

    void setFrameBytes(long bytes) {
        frameBytes = bytes;
    }

    /** Room for an object, which the heap must have. One larger than a frame gets a frame to itself. */
    long append(long size) {
        long extent = heap.objects.roundUp(size);
        if (extent > frameBytes) {
            return frames.open(forNextLap).space().append(extent);
        }
        if (last == null || last.space().used() + extent > frameBytes) {
            last = frames.open(forNextLap);
        }
        return last.space().append(extent);
    }

    /** Starts a new frame with the next object. */
    void cut() {
        last = null;
    }

    /** Stops filling a frame that is about to be collected or closed. */
    @SuppressWarnings("ReferenceEquality")
    void leave(Frame frame) {
        if (last == frame) {
            cut();
        }
    }
}
