package heaplab.allocators.internal.buddy;

import heaplab.allocators.Layout;
import heaplab.allocators.Machine;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The block sizes of a buddy system, by class. Each is the sum of the one before it and some earlier one. */
final class BuddySizes {
    /** The last size is so far beyond any heap and any request that no block ever reaches it. */
    private static final long BEYOND = 8 * Layout.IDEAL.scale(Machine.LARGEST_HEAP);

    private final long[] sizes;
    private final int[] right;

    /** The series that starts with {@code smallest} and twice that, and goes on by {@code next} of the last two. */
    BuddySizes(long smallest, LongBinaryOperator next) {
        sizes = Stream.iterate(new long[] {smallest, 2 * smallest}, pair -> pair[0] <= BEYOND, pair ->
                        new long[] {pair[1], next.applyAsLong(pair[0], pair[1])})
                .mapToLong(pair -> pair[0])
                .toArray();
        right = IntStream.range(0, sizes.length)
                .map(c -> c == 0 ? -1 : Arrays.binarySearch(sizes, sizes[c] - sizes[c - 1]))
                .toArray();
    }

    /** The class of an imaginary root block, larger than any heap, that starts at the heap's base. */
    int root() {
        return sizes.length - 1;
    }

    long size(int sizeClass) {
        return sizes[sizeClass];
    }

    /** The class of the right buddy when a block of this class is split. */
    int right(int sizeClass) {
        return right[sizeClass];
    }

    /** The smallest class that holds so many bytes. */
    int ceiling(long bytes) {
        int found = Arrays.binarySearch(sizes, bytes);
        return Math.min(root(), found >= 0 ? found : -found - 1);
    }
}
