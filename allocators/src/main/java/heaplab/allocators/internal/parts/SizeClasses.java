package heaplab.allocators.internal.parts;

import heaplab.allocators.Layout;
import heaplab.allocators.Memory;
import heaplab.specs.Option;

/**
 * Size classes like floating-point numbers: each doubling of size is cut into equal steps. With one step they are the
 * powers of two; with two, 2^k and 3·2^k. No step is finer than a word, or a unit in the ideal layout.
 */
public final class SizeClasses {
    private final int grainBits;
    private final int stepBits;
    private final int count;

    /** Below twice this size, each class is one grain larger than the last. */
    private final long evenlySpaced;

    /** Classes with {@code steps}, a power of two, to each doubling. */
    public SizeClasses(Layout layout, long steps) {
        grainBits = Long.numberOfTrailingZeros(layout.blockSize(1, Memory.WORD, Memory.WORD));
        stepBits = Long.numberOfTrailingZeros(steps);
        evenlySpaced = steps << grainBits;
        count = floor(layout.scale(layout.largestHeap())) + 1;
    }

    /** The option by which a user chooses the steps. */
    public static Option<Long> option(String fallback) {
        return PowerOfTwo.option(
                "subdivisions", fallback, 1, 64, "size classes to each power of two; 1: 2^k only; 2: also 3*2^k");
    }

    /** How many classes the largest heap needs. */
    public int count() {
        return count;
    }

    /** The largest class whose size is at most {@code bytes}: where a hole is filed. */
    public int floor(long bytes) {
        int shift = 63 - stepBits - Long.numberOfLeadingZeros(bytes | evenlySpaced);
        return ((shift - grainBits) << stepBits) + (int) (bytes >> shift);
    }

    /** The smallest class whose size is at least {@code bytes}, which is positive: what a request is rounded to. */
    public int ceiling(long bytes) {
        return floor(bytes - 1) + 1;
    }

    public long size(int sizeClass) {
        int shift = Math.max(0, (sizeClass >> stepBits) - 1);
        return (long) (sizeClass - (shift << stepBits)) << (shift + grainBits);
    }
}
