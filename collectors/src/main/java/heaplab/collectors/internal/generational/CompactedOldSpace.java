package heaplab.collectors.internal.generational;

import heaplab.collectors.internal.compacting.Slider;
import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.marking.Marker;
import heaplab.collectors.internal.marking.StackMarker;

/** An old space that is marked and compacted. The nursery's survivors are moved in after the old objects. */
final class CompactedOldSpace extends PackedOldSpace {
    private final Marker marker;
    private final Slider slider;

    CompactedOldSpace(CollectorHeap heap, Nursery nursery) {
        super(heap, nursery);
        marker = new StackMarker(heap);
        slider = new Slider(heap);
    }

    @Override
    protected void pack() {
        heap.trace(marker);
        slider.compact(space, nursery.active());
    }
}
