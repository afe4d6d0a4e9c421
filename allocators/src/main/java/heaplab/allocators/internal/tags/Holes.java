package heaplab.allocators.internal.tags;

import heaplab.allocators.Memory;
import java.util.function.LongConsumer;

/**
 * How a {@link TaggedHeap} keeps its holes and chooses among them: the placement policy. It may use any words of a
 * hole but the first and the last, which leaves it at least two. A hole's own tags are not yet written when it is added.
 */
public interface Holes {
    /** The hole to cut a block of {@code size} from, or {@link Memory#NULL}. It stays on its list. */
    long find(long size);

    void add(long hole, long size);

    void remove(long hole, long size);

    /** Removes a hole that is merging into the next one to be added or replaced. */
    default void absorb(long hole, long size) {
        remove(hole, size);
    }

    /** A hole has been cut or has grown. The new one may overlap the old one's links. */
    default void replace(long hole, long size, long newHole, long newSize) {
        remove(hole, size);
        add(newHole, newSize);
    }

    /** The smallest hole that {@link #find} is sure to accept for a block of {@code size}. */
    default long sufficient(long size) {
        return size;
    }

    /** The heap has grown, and will take a block from this hole as if {@link #find} had chosen it. */
    default void choose(long hole) {}

    /** Visits each hole, while the visitor absorbs others into it. Only deferred coalescing asks for this. */
    default void forEach(LongConsumer visitor) {
        throw new UnsupportedOperationException("these holes must be coalesced at once");
    }
}
