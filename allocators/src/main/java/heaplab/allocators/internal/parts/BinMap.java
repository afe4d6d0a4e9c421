package heaplab.allocators.internal.parts;

import heaplab.allocators.Memory;
import heaplab.allocators.Table;

/** Two levels of bitmaps that find the next occupied bin in constant time: a bit a bin, and a bit a row of bins. */
public final class BinMap {
    /** What {@link #firstFrom} answers when all those bins are empty. */
    public static final int NONE = -1;

    private final Table rows;
    private final int rowBits;
    private long occupiedRows;

    /** A map whose rows are whole words. */
    public BinMap(Memory memory, int bins) {
        this(memory, bins, Integer.MAX_VALUE);
    }

    /** A map of at most 64 rows, each of {@code 2^widest} bins or as many as a word has bits. */
    public BinMap(Memory memory, int bins, int widest) {
        rowBits = Math.min(widest, Integer.numberOfTrailingZeros(memory.layout().wordBits()));
        rows = memory.newTable(((bins - 1) >> rowBits) + 1);
    }

    public void set(int bin) {
        int row = bin >> rowBits;
        rows.set(row, rows.get(row) | (1L << column(bin)));
        occupiedRows |= 1L << row;
    }

    public void clear(int bin) {
        int row = bin >> rowBits;
        long bits = rows.get(row) & ~(1L << column(bin));
        rows.set(row, bits);
        if (bits == 0) {
            occupiedRows &= ~(1L << row);
        }
    }

    /** The first occupied bin from this one up. */
    public int firstFrom(int bin) {
        int row = bin >> rowBits;
        long bits = rows.get(row) & (-1L << column(bin));
        if (bits == 0) {
            long higherRows = occupiedRows & (-2L << row);
            if (higherRows == 0) {
                return NONE;
            }
            row = Long.numberOfTrailingZeros(higherRows);
            bits = rows.get(row);
        }
        return (row << rowBits) + Long.numberOfTrailingZeros(bits);
    }

    private int column(int bin) {
        return bin & ((1 << rowBits) - 1);
    }
}
