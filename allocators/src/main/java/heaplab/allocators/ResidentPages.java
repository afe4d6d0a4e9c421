package heaplab.allocators;

import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Which pages take real memory. As under Linux, a page does from its first write until it is given back; reading one, or
 * only holding its addresses, takes none. The tables beside the heap are counted as if they lay together.
 */
final class ResidentPages {
    /** Added to an address so that a space's control block has pages too. It is whole pages in every layout. */
    private static final long BELOW = 128 << 10;

    private static final long OFFSET_MASK = (1L << Storage.SPACE_BITS) - 1;

    private final Layout layout;
    private final int pageBits;

    /** For each space, a bit for each page. */
    private long[][] resident = {};

    private long pages;
    private long tableWords;
    private long peakBytes;

    ResidentPages(Layout layout) {
        this.layout = layout;
        pageBits = Long.numberOfTrailingZeros(layout.pageBytes());
    }

    void touch(long address) {
        int space = spaceOf(address);
        long page = pageOf(address);
        int index = (int) (page >>> 6);
        if (space >= resident.length || index >= resident[space].length || (resident[space][index] & 1L << page) == 0) {
            mark(space, page, page + 1);
        }
    }

    void touch(long address, long bytes) {
        if (bytes > 0) {
            touch(address);
            if (pageOf(address) != pageOf(address + bytes - 1)) {
                mark(spaceOf(address), pageOf(address), pageOf(address + bytes - 1) + 1);
            }
        }
    }

    /** Gives back the pages that lie wholly within a range, and tells the address of each one that was resident. */
    void release(long address, long bytes, LongConsumer released) {
        peakBytes = peakBytes();
        int space = spaceOf(address);
        long[] bits = space < resident.length ? resident[space] : new long[0];
        long first = pageOf(address + layout.pageBytes() - 1);
        long end = Math.min(pageOf(address + bytes), (long) bits.length << 6);
        for (long page = first; page < end; page = (page | 63) + 1) {
            int index = (int) (page >>> 6);
            long gone = bits[index] & mask(page, end);
            bits[index] &= ~gone;
            pages -= Long.bitCount(gone);
            for (; gone != 0; gone &= gone - 1) {
                long number = (page & -64) + Long.numberOfTrailingZeros(gone);
                released.accept(((long) space << Storage.SPACE_BITS) + (number << pageBits) - BELOW);
            }
        }
    }

    void addTableWords(long words) {
        tableWords += words;
    }

    /** As the user sees them. */
    long bytes() {
        long page = layout.units(layout.pageBytes());
        return pages * page + Layout.alignUp(tableWords * layout.wordBits() / Byte.SIZE, page);
    }

    /** The count only rises between one release and the next, so the peak is now or was just before one. */
    long peakBytes() {
        return Math.max(peakBytes, bytes());
    }

    private void mark(int space, long first, long end) {
        if (space >= resident.length) {
            int known = resident.length;
            resident = Arrays.copyOf(resident, space + 1);
            Arrays.fill(resident, known, space + 1, new long[0]);
        }
        int needed = (int) ((end + 63) >>> 6);
        if (needed > resident[space].length) {
            resident[space] = Arrays.copyOf(resident[space], 2 * needed);
        }
        long[] bits = resident[space];
        for (long page = first; page < end; page = (page | 63) + 1) {
            long fresh = mask(page, end) & ~bits[(int) (page >>> 6)];
            bits[(int) (page >>> 6)] |= fresh;
            pages += Long.bitCount(fresh);
        }
    }

    /** The bits, in the word of {@code page}, from that page up to {@code end}. */
    private static long mask(long page, long end) {
        return -1L << page & (end > (page | 63) ? -1L : ~(-1L << end));
    }

    private static int spaceOf(long address) {
        return (int) ((address + BELOW) >>> Storage.SPACE_BITS);
    }

    private long pageOf(long address) {
        return ((address + BELOW) & OFFSET_MASK) >>> pageBits;
    }
}
