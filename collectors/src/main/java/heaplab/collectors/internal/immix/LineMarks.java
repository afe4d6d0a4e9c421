package heaplab.collectors.internal.immix;

import heaplab.allocators.Memory;
import heaplab.allocators.Table;

/** A mark bit for each line of the heap: whether the last collection left anything alive on it. */
final class LineMarks {
    private final Table marks;
    private final int lineBits;
    private final int wordBits;

    LineMarks(Memory memory, long lineBytes) {
        marks = memory.newTable(0);
        wordBits = memory.layout().wordBits();
        lineBits = Long.numberOfTrailingZeros(lineBytes);
    }

    /** Marks every line that the bytes from {@code start} to {@code end} touch. */
    void mark(long start, long end) {
        for (long index = wordOf(start); index <= wordOf(end - 1); index++) {
            long word = marks.get(index);
            long marked = word | mask(index, start, end);
            if (marked != word) {
                marks.set(index, marked);
            }
        }
    }

    void clear(long start, long end) {
        for (long index = wordOf(start); index <= wordOf(end - 1); index++) {
            marks.set(index, marks.get(index) & ~mask(index, start, end));
        }
    }

    int countMarked(long start, long end) {
        int count = 0;
        for (long index = wordOf(start); index <= wordOf(end - 1); index++) {
            count += Long.bitCount(marks.get(index) & mask(index, start, end));
        }
        return count;
    }

    /** The address of the first line from {@code start} that is marked, or that is free; or else {@code end}. */
    long next(boolean marked, long start, long end) {
        for (long index = wordOf(start); start < end && index <= wordOf(end - 1); index++) {
            long word = marks.get(index);
            long found = (marked ? word : ~word) & mask(index, start, end);
            if (found != 0) {
                return (index * wordBits + Long.numberOfTrailingZeros(found)) << lineBits;
            }
        }
        return end;
    }

    private long wordOf(long address) {
        return address >>> (lineBits + Integer.numberOfTrailingZeros(wordBits));
    }

    /** The bits of one word that stand for lines of a range. */
    private long mask(long index, long start, long end) {
        long fromStart = index == wordOf(start) ? -bit(start) : -1L;
        long upToEnd = index == wordOf(end - 1) ? 2 * bit(end - 1) - 1 : -1L >>> (Long.SIZE - wordBits);
        return fromStart & upToEnd;
    }

    private long bit(long address) {
        return 1L << ((address >>> lineBits) & (wordBits - 1));
    }
}
