package heaplab.workloads.internal.distributions;

/** A distribution of sizes or of lifetimes, both whole numbers. It holds no state, so threads may share it. */
@FunctionalInterface
public interface Distribution {
    /** The most that a distribution gives, {@link #FOREVER} aside. */
    long LARGEST = 1_000_000_000_000_000_000L;

    /** The lifetime of a block that is never freed. A tick can be added to it without overflow. */
    long FOREVER = 2 * LARGEST;

    /**
     * Draws a value.
     *
     * @param tick how many blocks were allocated before this one
     * @param size the block's size, when it is the lifetime that is drawn
     */
    long draw(RandomSource random, long tick, long size);

    /** Draws the size of the block that is allocated at {@code tick}. */
    default long draw(RandomSource random, long tick) {
        return draw(random, tick, 0);
    }
}
