package heaplab.allocators.internal.buddy;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Layout;
import heaplab.allocators.Space;
import heaplab.allocators.Surveyor;
import heaplab.allocators.internal.parts.GiveBack;

/**
 * The double buddy system (Wise, 1978; Page and Hagins, 1986): two binary buddy systems, one with sizes 2^k and one
 * with 3·2^k. A request goes to the one that rounds it less. Blocks only ever split in half, but free space in one
 * system cannot merge with the other's.
 *
 * <p>Each has a space of its own, and both grow on demand within the heap's limit. At the limit, a request that its own
 * system cannot serve tries the other.
 */
public final class DoubleBuddy implements Allocator {
    public static final AllocatorType TYPE = new AllocatorType(
            "double-buddy", "two binary buddy systems, of sizes 2^k and 3*2^k", DoubleBuddy::new, GiveBack.RELEASE);

    private final BuddySizes twoSizes;
    private final BuddySizes threeSizes;
    private final Space threeSpace;
    private final BuddyTree twos;
    private final BuddyTree threes;

    private DoubleBuddy(AllocatorContext context) {
        Layout layout = context.layout();
        twoSizes = new BuddySizes(32, (before, last) -> 2 * last);
        threeSizes = new BuddySizes(layout == Layout.IDEAL ? layout.scale(3) : 48, (before, last) -> 2 * last);
        threeSpace = context.memory().newSpace();
        twos = new BuddyTree(context, context.space(), twoSizes);
        threes = new BuddyTree(context, threeSpace, threeSizes);
    }

    @Override
    public long allocate(long request) {
        long bytes = request + BuddyTree.HEADER;
        boolean twosFirst = twoSizes.size(twoSizes.ceiling(bytes)) < threeSizes.size(threeSizes.ceiling(bytes));
        long reference = (twosFirst ? twos : threes).allocate(request);
        return reference != NULL ? reference : (twosFirst ? threes : twos).allocate(request);
    }

    @Override
    public void free(long reference) {
        owner(reference).free(reference);
    }

    @Override
    public boolean resizeInPlace(long reference, long request) {
        return owner(reference).resizeInPlace(reference, request);
    }

    @Override
    public void survey(Surveyor surveyor) {
        twos.survey(surveyor);
        threes.survey(surveyor);
    }

    private BuddyTree owner(long reference) {
        return threeSpace.contains(reference) ? threes : twos;
    }
}
