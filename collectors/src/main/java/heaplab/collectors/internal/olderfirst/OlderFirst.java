package heaplab.collectors.internal.olderfirst;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Pause;
import heaplab.allocators.Surveyor;
import heaplab.collectors.CollectorContext;
import heaplab.collectors.CollectorType;
import heaplab.collectors.Tally.Count;
import heaplab.collectors.internal.compacting.Slider;
import heaplab.collectors.internal.heap.BaseCollector;
import heaplab.collectors.internal.heap.HeapLimit;
import heaplab.collectors.internal.heap.ObjectModel;
import heaplab.collectors.internal.marking.Marker;
import heaplab.collectors.internal.marking.StackMarker;
import heaplab.collectors.internal.spaces.BumpSpace;
import heaplab.specs.Option;
import java.util.List;

/**
 * The youngest objects have had the least time to die, so collect older ones first: Stefanović, McKinley and Moss,
 * "Age-Based Garbage Collection" (1999). Objects lie in order of age. Whenever the heap is full, a window of them is
 * collected, just past the last survivors; at the young end the window starts again from the old. It moves slowly where
 * most objects are dead, so most collections happen where there is little to copy. The layout is that of Beltway
 * (Blackburn and others, 2002).
 *
 * <p>A dead cycle that spans two windows is never collected that way, so a pass over the heap that frees little is
 * followed by a full mark-compact collection.
 */
public final class OlderFirst extends BaseCollector {
    private static final Option<Double> WINDOW = Option.number(
            "window", 0.125, 0.01, 0.5, "the share of the heap collected at a time, and held as a copy reserve");

    public static final CollectorType TYPE = new CollectorType(
            "older-first",
            "copies the survivors of a window that moves from old objects to young",
            OlderFirst::new,
            WINDOW,
            HeapLimit.GROW,
            HeapLimit.PATIENCE);

    private final double share;
    private final BumpSpace reserve;
    private final Frames frames;
    private final Belt newcomers;
    private final Belt survivors;
    private final Window window;
    private final Marker marker;
    private final Slider slider;

    private long allocatedThisLap;
    private long tracedBeforeLap;
    private boolean starved;

    private OlderFirst(CollectorContext context) {
        super(context);
        share = context.options().get(WINDOW);
        reserve = new BumpSpace(heap, context.space());
        frames = new Frames(heap);
        newcomers = new Belt(heap, frames, false);
        survivors = new Belt(heap, frames, true);
        window = new Window(heap, frames, survivors);
        marker = new StackMarker(heap);
        slider = new Slider(heap);
        resize();
    }

    @Override
    protected long place(long size) {
        if (!fits(size)) {
            return NULL;
        }
        allocatedThisLap += size;
        return newcomers.append(size);
    }

    private boolean fits(long size) {
        return heap.objects.roundUp(size) <= heap.memory.limit() - heap.memory.footprint();
    }

    @Override
    public void write(long object, int slot, long target) {
        super.write(object, slot, target);
        if (frames.remember(ObjectModel.slot(object, slot), target)) {
            heap.tally.count(Count.POINTERS_REMEMBERED);
        }
    }

    @Override
    public void rootWritten(int root, long before, long after) {
        if (after != NULL) {
            frames.of(after).roots().add(root);
        }
    }

    @Override
    protected boolean collectPart(long size) {
        if (starved) {
            return false;
        }
        heap.observer.pauseStarted(Pause.COLLECTION);
        while (!starved && !fits(size)) {
            collectAsUsual();
        }
        heap.observer.pauseEnded();
        return true;
    }

    @Override
    public void collectAsUsual() {
        heap.observer.pauseStarted(Pause.COLLECTION);
        heap.tally.count(Count.PARTIAL_COLLECTIONS);
        Frame oldest = frames.oldest();
        if (oldest != null) {
            long reserved = reserve.capacity();
            reserve.trim();
            newcomers.leave(oldest);
            window.collect(oldest, reserved);
        }
        if (frames.oldest() == null) {
            starved = allocatedThisLap <= heap.memory.limit() / 16;
            limit.fit(heapFor(heap.tracedBytes() - tracedBeforeLap));
            beginLap();
        }
        resize();
        heap.references.runFinalizers();
        heap.observer.pauseEnded();
    }

    private void beginLap() {
        frames.beginLap();
        newcomers.cut();
        survivors.cut();
        allocatedThisLap = 0;
        tracedBeforeLap = heap.tracedBytes();
    }

    /** Compacts each frame where it lies, which keeps the order of ages and needs no reserve. */
    @Override
    protected void reclaim() {
        long traced = heap.tracedBytes();
        List<Frame> inUse = frames.inUse();
        heap.trace(marker);
        slider.compact(inUse.stream().map(Frame::space).toList());
        for (Frame frame : inUse) {
            frame.space().trim();
            frames.forgetSlots(frame);
            if (frame.space().used() == 0) {
                newcomers.leave(frame);
                survivors.leave(frame);
                frames.close(frame);
            }
        }
        inUse.forEach(frame -> rememberPointers(frame.space()));
        tracedBeforeLap += heap.tracedBytes() - traced;
        starved = false;
        if (frames.oldest() == null) {
            beginLap();
        }
    }

    private void rememberPointers(BumpSpace space) {
        for (long object = space.start(); object < space.end(); ) {
            long header = heap.memory.load(object);
            for (int i = 0, slots = heap.objects.slots(header); i < slots; i++) {
                long slot = ObjectModel.slot(object, i);
                frames.remember(slot, heap.memory.load(slot));
            }
            object += heap.objects.extent(header);
        }
    }

    @Override
    protected void resize() {
        reserve.resize((long) (share * (double) heap.memory.limit()));
        newcomers.setFrameBytes(reserve.capacity());
        survivors.setFrameBytes(reserve.capacity());
    }

    @Override
    public void survey(Surveyor surveyor) {
        reserve.surveyAsReserve(surveyor);
        frames.inUse().forEach(frame -> frame.space().survey(surveyor));
    }
}
