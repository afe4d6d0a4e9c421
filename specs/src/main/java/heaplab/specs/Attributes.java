package heaplab.specs;

import org.jspecify.annotations.Nullable;

/**
 * What a request carries besides its size. Start from {@link #NONE}, as in {@code NONE.withAlignment(64)}. It is not a
 * record, so that more attributes can be added.
 */
public final class Attributes {
    /** No stated alignment, no known call site, and thread 0. */
    public static final Attributes NONE = new Attributes(0, 0, "");

    private static final long LARGEST_ALIGNMENT = 1L << 30;
    private static final int LONGEST_SITE = 1000;

    private final long alignment;
    private final int thread;
    private final String site;

    private Attributes(long alignment, int thread, String site) {
        this.alignment = alignment;
        this.thread = thread;
        this.site = site;
    }

    /** The payload must start at a multiple of this; 0 if the request states no alignment. */
    public long alignment() {
        return alignment;
    }

    /** The number of the thread that makes the call. */
    public int thread() {
        return thread;
    }

    /** The name of the place in the program that makes the call; empty if it is not known. */
    public String site() {
        return site;
    }

    /** Takes a power of two up to 1 GiB, or 0. */
    public Attributes withAlignment(long bytes) {
        if (bytes < 0 || bytes > LARGEST_ALIGNMENT || Long.bitCount(bytes) > 1) {
            throw new BadInputException(
                    "an alignment of " + bytes + " is not a power of two up to " + Sizes.format(LARGEST_ALIGNMENT));
        }
        return bytes == alignment ? this : new Attributes(bytes, thread, site);
    }

    public Attributes withThread(int number) {
        if (number < 0) {
            throw new BadInputException("a thread cannot have the number " + number);
        }
        return number == thread ? this : new Attributes(alignment, number, site);
    }

    /** A name of over 1,000 characters is cut to that. */
    public Attributes withSite(String name) {
        return new Attributes(alignment, thread, name.substring(0, Math.min(name.length(), LONGEST_SITE)));
    }

    /** Whether these equal {@link #NONE}. */
    public boolean isNone() {
        return alignment == 0 && thread == 0 && site.isEmpty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Attributes that
                && alignment == that.alignment
                && thread == that.thread
                && site.equals(that.site);
    }

    @Override
    public int hashCode() {
        return (Long.hashCode(alignment) * 31 + thread) * 31 + site.hashCode();
    }

    @Override
    public String toString() {
        return "alignment " + alignment + ", thread " + thread + ", site '" + site + "'";
    }
}
