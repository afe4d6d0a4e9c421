package heaplab.allocators.internal.fits;

import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;

import heaplab.allocators.Memory;
import heaplab.allocators.internal.tags.Holes;
import heaplab.allocators.internal.tags.Tags;
import java.util.function.LongConsumer;

/**
 * Address-ordered first fit in logarithmic time (McCreight's method, in Knuth's The Art of Computer Programming 3,
 * 6.2.3). Holes form a tree by address, and each knows the largest hole in its subtree. A search goes left whenever
 * there is a large enough hole that way.
 *
 * <p>A hole of the smallest size has no word to spare for that figure. Those holes are all alike, so they have a plain
 * tree of their own. A larger smallest block would be simpler, but would change the addresses.
 */
final class FirstFitTree implements Holes {
    private static final int LARGEST = 3 * WORD;

    private final Memory memory;
    private final HoleTree smallest;
    private final HoleTree larger;

    FirstFitTree(Memory memory) {
        this.memory = memory;
        smallest = new HoleTree(memory);
        larger = new HoleTree(memory) {
            @Override
            boolean summarize(long node) {
                long below = Math.max(largestIn(child(node, LEFT)), largestIn(child(node, RIGHT)));
                long largest = Math.max(below, Tags.size(memory.load(node)));
                if (largest == largestIn(node)) {
                    return false;
                }
                memory.store(node + LARGEST, largest);
                return true;
            }
        };
    }

    @Override
    public long find(long size) {
        long hole = firstOfLarger(size);
        long small = size == Tags.SMALLEST_BLOCK ? smallest.first() : NULL;
        if (small == NULL || (hole != NULL && hole < small)) {
            return hole;
        }
        memory.inspectHole();
        return small;
    }

    private long firstOfLarger(long size) {
        long node = larger.root;
        if (largestIn(node) < size) {
            return NULL;
        }
        while (true) {
            memory.inspectHole();
            long left = larger.child(node, HoleTree.LEFT);
            if (largestIn(left) >= size) {
                node = left;
            } else if (Tags.size(memory.load(node)) >= size) {
                return node;
            } else {
                node = larger.child(node, HoleTree.RIGHT);
            }
        }
    }

    @Override
    public void add(long hole, long size) {
        treeFor(size).add(hole, size);
    }

    @Override
    public void remove(long hole, long size) {
        treeFor(size).remove(hole, size);
    }

    @Override
    public void forEach(LongConsumer visitor) {
        larger.forEachDescending(visitor);
        smallest.forEachDescending(visitor);
    }

    private HoleTree treeFor(long size) {
        return size == Tags.SMALLEST_BLOCK ? smallest : larger;
    }

    private long largestIn(long node) {
        return node == NULL ? 0 : memory.load(node + LARGEST);
    }
}
