package heaplab.allocators.internal.fits;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Memory;
import heaplab.allocators.internal.tags.Holes;
import heaplab.allocators.internal.tags.Tags;
import java.util.function.LongConsumer;

/**
 * Address-ordered best fit in logarithmic time. Holes form a tree by size, and among equal sizes by address, so the
 * best fit is the first hole in that order that is large enough.
 */
final class BestFitTree implements Holes {
    private final Memory memory;
    private final HoleTree tree;

    BestFitTree(Memory memory) {
        this.memory = memory;
        tree = new HoleTree(memory) {
            @Override
            boolean precedes(long hole, long size, long node) {
                long nodeSize = Tags.size(memory.load(node));
                return size < nodeSize || (size == nodeSize && hole < node);
            }
        };
    }

    @Override
    public long find(long size) {
        long best = NULL;
        for (long node = tree.root; node != NULL; ) {
            boolean fits = Tags.inspect(memory, node) >= size;
            best = fits ? node : best;
            node = tree.child(node, fits ? HoleTree.LEFT : HoleTree.RIGHT);
        }
        return best;
    }

    @Override
    public void add(long hole, long size) {
        tree.add(hole, size);
    }

    @Override
    public void remove(long hole, long size) {
        tree.remove(hole, size);
    }

    @Override
    public void forEach(LongConsumer visitor) {
        tree.forEachDescending(visitor);
    }
}
