package heaplab.allocators.internal.fits;

import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;

import heaplab.allocators.Memory;
import heaplab.allocators.internal.tags.Tags;
import java.util.function.LongConsumer;

/**
 * A binary search tree of holes, linked through the holes themselves. It is a treap (Seidel and Aragon, 1996): each hole
 * lies below those of higher priority, and priorities are as good as random, so the expected depth is logarithmic. A
 * priority is a hash of the hole's address, so balancing needs no room in the hole.
 *
 * <p>This tree is ordered by address. A subclass may order it otherwise, or keep a summary of each subtree.
 */
class HoleTree {
    static final int LEFT = WORD;
    static final int RIGHT = 2 * WORD;

    final Memory memory;
    long root = NULL;

    /** On the way back up from a change: whether the next node's summary may be out of date. */
    private boolean stale;

    HoleTree(Memory memory) {
        this.memory = memory;
    }

    /** Whether a hole belongs to the left of a node. */
    boolean precedes(long hole, long size, long node) {
        return hole < node;
    }

    /** Brings a node's summary up to date with those of its children, and says whether it changed. */
    boolean summarize(long node) {
        return false;
    }

    final void add(long hole, long size) {
        // Writes the hole's size first: the tree needs it now, and the heap writes tags only after adding a hole.
        memory.store(hole, size);
        root = add(root, hole, size);
    }

    final void remove(long hole, long size) {
        root = remove(root, hole, size);
    }

    /** The first hole in the tree's order, or null. */
    final long first() {
        long first = NULL;
        for (long node = root; node != NULL; node = child(node, LEFT)) {
            first = node;
        }
        return first;
    }

    /** Visits each hole from the last to the first. The visitor may remove other holes, and may make its own larger. */
    final void forEachDescending(LongConsumer visitor) {
        for (long hole = before(Long.MAX_VALUE, Long.MAX_VALUE); hole != NULL; ) {
            long size = Tags.size(memory.load(hole));
            visitor.accept(hole);
            hole = before(hole, size);
        }
    }

    final long child(long node, int side) {
        return memory.load(node + side);
    }

    /** The last hole that comes before this one, which need not be in the tree; or null. */
    private long before(long hole, long size) {
        long before = NULL;
        for (long node = root; node != NULL; ) {
            boolean passed = node == hole || precedes(hole, size, node);
            before = passed ? before : node;
            node = child(node, passed ? LEFT : RIGHT);
        }
        return before;
    }

    /** Adds a hole as a leaf, and rotates it up past each node of lower priority. Returns the top of the subtree. */
    private long add(long node, long hole, long size) {
        if (node == NULL) {
            memory.store(hole + LEFT, NULL);
            memory.store(hole + RIGHT, NULL);
            summarize(hole);
            return hole;
        }
        int side = precedes(hole, size, node) ? LEFT : RIGHT;
        long child = child(node, side);
        long top = add(child, hole, size);
        if (top != hole || priority(hole) < priority(node)) {
            return relink(node, side, child, top);
        }
        int otherSide = LEFT + RIGHT - side;
        long inner = child(hole, otherSide);
        stale = true;
        return relink(hole, otherSide, inner, relink(node, side, child, inner));
    }

    private long remove(long node, long hole, long size) {
        if (node == hole) {
            return join(child(hole, LEFT), child(hole, RIGHT));
        }
        int side = precedes(hole, size, node) ? LEFT : RIGHT;
        long child = child(node, side);
        return relink(node, side, child, remove(child, hole, size));
    }

    /** Makes one tree of two, where all of the left one precedes all of the right one. */
    private long join(long left, long right) {
        if (left == NULL || right == NULL) {
            return left == NULL ? right : left;
        }
        if (priority(left) > priority(right)) {
            long inner = child(left, RIGHT);
            return relink(left, RIGHT, inner, join(inner, right));
        }
        long inner = child(right, LEFT);
        return relink(right, LEFT, inner, join(left, inner));
    }

    private long relink(long node, int side, long oldChild, long newChild) {
        if (newChild != oldChild) {
            memory.store(node + side, newChild);
            stale = true;
        }
        stale = stale && summarize(node);
        return node;
    }

    /** The mixing function of SplitMix64, under which no two addresses collide. */
    private static long priority(long hole) {
        long bits = (hole ^ (hole >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
