package heaplab.allocators.internal.tags;

import heaplab.allocators.Memory;

/**
 * The words of a boundary-tagged block. A used block needs no footer, since the next header says whether to look for
 * one.
 *
 * <pre>
 * used:  | size, flags | payload ...                  |
 * hole:  | size, flags | next | previous | ... | size |
 * </pre>
 */
public final class Tags {
    static final int HEADER = Memory.WORD;
    /** Room for a hole's tags and links. */
    public static final int SMALLEST_BLOCK = 4 * Memory.WORD;

    static final long USED = 1;
    static final long AFTER_HOLE = 2;
    static final long PINNED = 4;
    static final long FLAGS = USED | AFTER_HOLE | PINNED;

    private Tags() {}

    /** Reads the size of a hole that a search is looking at. */
    public static long inspect(Memory memory, long hole) {
        memory.inspectHole();
        return size(memory.load(hole));
    }

    /** The size of the whole block that has this header. */
    public static long size(long tag) {
        return tag & ~FLAGS;
    }

    static boolean isHole(long tag) {
        return (tag & USED) == 0;
    }
}
