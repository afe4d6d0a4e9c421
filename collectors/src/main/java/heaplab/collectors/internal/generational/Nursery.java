package heaplab.collectors.internal.generational;

import heaplab.allocators.Memory;
import heaplab.allocators.Space;
import heaplab.allocators.Surveyor;
import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.spaces.BumpSpace;

/**
 * Where objects are born, and a reserve of the same size. Survivors that are too young to be promoted, or for which the
 * old space has no room, are copied into the reserve, so a minor collection can always finish.
 */
final class Nursery {
    private final Memory memory;
    private BumpSpace active;
    private BumpSpace reserve;

    Nursery(CollectorHeap heap, Space space) {
        memory = heap.memory;
        active = new BumpSpace(heap, space);
        reserve = new BumpSpace(heap, memory.newSpace());
    }

    BumpSpace active() {
        return active;
    }

    BumpSpace reserve() {
        return reserve;
    }

    boolean contains(long object) {
        return active.contains(object) || reserve.contains(object);
    }

    /** Ends a collection. The two spaces change places only if some object stayed young. */
    void flip() {
        BumpSpace emptied = active;
        emptied.clear();
        if (reserve.used() > 0) {
            active = reserve;
            reserve = emptied;
        }
    }

    /** The largest that the nursery could be beside what the old space holds now. */
    long available() {
        return (memory.limit() - memory.footprint() + active.capacity() + reserve.capacity()) / 2;
    }

    /** Takes {@code bytes} for the nursery and as much for its reserve, or as near as the heap and the objects allow. */
    void resize(long bytes) {
        long size = Math.max(active.used(), Math.min(bytes, available()));
        active.trim();
        reserve.trim();
        active.resize(size);
        reserve.resize(size);
    }

    void survey(Surveyor surveyor) {
        active.survey(surveyor);
        reserve.surveyAsReserve(surveyor);
    }
}
