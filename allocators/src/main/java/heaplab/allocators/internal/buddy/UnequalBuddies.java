package heaplab.allocators.internal.buddy;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.internal.parts.GiveBack;
import java.util.function.LongBinaryOperator;

/**
 * Buddy systems that split a block into unequal parts. Their sizes lie closer together than powers of two, so less is
 * lost to rounding; but a split leaves a remainder of another size, which the program may never ask for.
 */
public final class UnequalBuddies {
    /** Hirschberg, 1973: 1, 2, 3, 5, 8, 13 ... smallest blocks. Each size splits into the two before it. */
    public static final AllocatorType FIBONACCI = new AllocatorType(
            "fibonacci-buddy",
            "buddy system whose sizes are Fibonacci numbers",
            context -> create(context, Long::sum),
            GiveBack.RELEASE);

    /** Shen and Peterson, 1974: 1, 2, 3, 4, 6, 8, 12 ... A power of two splits 3 : 1, and the others 2 : 1. */
    public static final AllocatorType WEIGHTED = new AllocatorType(
            "weighted-buddy",
            "buddy system with sizes 2^k and 3*2^k, split unequally",
            context -> create(context, (before, last) -> Long.bitCount(last) == 1 ? last / 2 * 3 : last / 3 * 4),
            GiveBack.RELEASE);

    /** Room for a header and two links, and the ideal layout's unit. */
    private static final int SMALLEST = 32;

    private UnequalBuddies() {}

    private static Allocator create(AllocatorContext context, LongBinaryOperator next) {
        return new BuddyTree(context, context.space(), new BuddySizes(SMALLEST, next)).filled();
    }
}
