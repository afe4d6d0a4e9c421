package heaplab.collectors.internal.tables;

import heaplab.allocators.Memory;
import heaplab.allocators.Table;
import org.jspecify.annotations.Nullable;

/**
 * A set of numbers, one bit each. A summary, itself a bitmap, says which words are not zero, so that a search steps
 * over the gigabytes of one huge object in a few reads.
 */
public final class Bitmap {
    /** What a search gives when there is no such member. */
    public static final long NONE = -1;

    private static final int LEVELS = 4;

    private final Table words;

    /** A word holds 2 to this power of bits. */
    private final int shift;

    private final @Nullable Bitmap summary;

    public Bitmap(Memory memory) {
        this(memory, LEVELS);
    }

    private Bitmap(Memory memory, int levels) {
        words = memory.newTable(0);
        shift = Integer.numberOfTrailingZeros(memory.layout().wordBits());
        summary = levels > 1 ? new Bitmap(memory, levels - 1) : null;
    }

    public boolean contains(long number) {
        return (words.get(number >>> shift) & bit(number)) != 0;
    }

    /** Adds a number, and says whether it is new. */
    public boolean add(long number) {
        long word = words.get(number >>> shift);
        if ((word & bit(number)) != 0) {
            return false;
        }
        words.set(number >>> shift, word | bit(number));
        if (word == 0 && summary != null) {
            summary.add(number >>> shift);
        }
        return true;
    }

    public void remove(long number) {
        long word = words.get(number >>> shift);
        if ((word & bit(number)) != 0) {
            narrow(number >>> shift, word & ~bit(number));
        }
    }

    public void clear() {
        for (long index = nextWord(0); index != NONE; index = nextWord(index + 1)) {
            narrow(index, 0);
        }
    }

    /** The least member that is not below {@code from}. */
    public long next(long from) {
        long index = from >>> shift;
        if (index >= words.length()) {
            return NONE;
        }
        long word = words.get(index) & -bit(from);
        if (word == 0) {
            index = nextWord(index + 1);
            if (index == NONE) {
                return NONE;
            }
            word = words.get(index);
        }
        return (index << shift) + Long.numberOfTrailingZeros(word);
    }

    /** The greatest member that is not above {@code from}. */
    public long previous(long from) {
        long index = from >>> shift;
        long word = words.get(index) & (2 * bit(from) - 1);
        while (word == 0 && index > 0) {
            index = summary == null ? index - 1 : summary.previous(index - 1);
            if (index == NONE) {
                return NONE;
            }
            word = words.get(index);
        }
        return word == 0 ? NONE : (index << shift) + 63 - Long.numberOfLeadingZeros(word);
    }

    long word(long index) {
        return words.get(index);
    }

    /** Replaces a word by some of its bits. */
    void narrow(long index, long word) {
        words.set(index, word);
        if (word == 0 && summary != null) {
            summary.remove(index);
        }
    }

    /** The first word from {@code index} on that is not zero. */
    long nextWord(long index) {
        if (summary != null) {
            return summary.next(index);
        }
        for (long i = index; i < words.length(); i++) {
            if (words.get(i) != 0) {
                return i;
            }
        }
        return NONE;
    }

    private long bit(long number) {
        return 1L << (number & ((1 << shift) - 1));
    }
}
