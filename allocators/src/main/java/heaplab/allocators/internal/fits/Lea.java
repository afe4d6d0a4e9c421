package heaplab.allocators.internal.fits;

import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;

import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Memory;
import heaplab.allocators.Space;
import heaplab.allocators.Table;
import heaplab.allocators.internal.parts.BinMap;
import heaplab.allocators.internal.parts.Bins;
import heaplab.allocators.internal.parts.GiveBack;
import heaplab.allocators.internal.parts.SizeClasses;
import heaplab.allocators.internal.tags.Holes;
import heaplab.allocators.internal.tags.Rules;
import heaplab.allocators.internal.tags.TaggedHeap;
import heaplab.allocators.internal.tags.Tags;
import heaplab.specs.Option;

/**
 * The core of Doug Lea's malloc, the ancestor of glibc's, with no caches in front. It is best fit, oldest first, made quick
 * by bins: one for each exact size below 512 bytes, and four sorted ones to each doubling above.
 *
 * <p>Two holes are special. The <em>wilderness</em>, at the top of the heap, is the only one that can grow, so it is
 * used last. The <em>last remainder</em>, left by splitting for a small request, serves the next small requests that
 * have no exact fit, so that blocks made together lie together.
 */
public final class Lea implements Holes {
    private static final Option<Boolean> LAST_REMAINDER =
            Option.flag("last-remainder", true, "whether small requests keep cutting the hole that was last split");
    private static final Option<Long> ALIGNMENT = Rules.alignment("16");
    private static final Option<Long> GROW = Rules.grow("4K");

    public static final AllocatorType TYPE = new AllocatorType(
            "lea",
            "Doug Lea's malloc: exact small bins, sorted large bins, the wilderness last",
            context -> new TaggedHeap(context, new Lea(context), Rules.of(context, ALIGNMENT, GROW)),
            LAST_REMAINDER,
            Rules.SPLIT,
            ALIGNMENT,
            GROW,
            Rules.RESIZE_DOWN,
            GiveBack.TRIM,
            GiveBack.RELEASE);

    private static final int SMALL = 512;
    private static final int LARGE_BINS_PER_DOUBLING = 4;

    private final Memory memory;
    private final Space space;
    private final boolean keepsRemainder;
    private final long grain;
    private final long smallLimit;
    private final SizeClasses largeClasses;
    private final int largeOffset;
    private final Bins bins;
    private final BinMap occupied;

    /** The last hole of each bin, stored complemented so that a new table of zeros reads as null pointers. */
    private final Table tails;

    private long wilderness = NULL;
    private long lastRemainder = NULL;
    private long splitForSmall = NULL;

    private Lea(AllocatorContext context) {
        memory = context.memory();
        space = context.space();
        keepsRemainder = context.options().get(LAST_REMAINDER);
        grain = context.layout().blockSize(1, WORD, WORD);
        smallLimit = context.layout().scale(SMALL);
        largeClasses = new SizeClasses(context.layout(), LARGE_BINS_PER_DOUBLING);
        largeOffset = (int) (smallLimit / grain) - largeClasses.floor(smallLimit);
        int count = largeOffset + largeClasses.count();
        bins = new Bins(memory, count);
        tails = memory.newTable(count);
        occupied = new BinMap(memory, count);
    }

    @Override
    public long find(long size) {
        int bin = bin(size);
        for (long hole = bins.first(bin); hole != NULL; hole = bins.next(hole)) {
            if (Tags.inspect(memory, hole) >= size) {
                return hole;
            }
        }
        boolean small = keepsRemainder && size < smallLimit;
        long hole = small && fits(lastRemainder, size) ? lastRemainder : firstAbove(bin);
        if (hole == NULL) {
            return fits(wilderness, size) ? wilderness : NULL;
        }
        splitForSmall = small ? hole : NULL;
        return hole;
    }

    /** Inserts a hole after all those that are no larger. In a small bin, that is always at the back. */
    @Override
    public void add(long hole, long size) {
        if (hole + size == space.top()) {
            wilderness = hole;
            return;
        }
        int bin = bin(size);
        long previous = ~tails.get(bin);
        long next = NULL;
        if (previous == NULL) {
            occupied.set(bin);
        }
        while (size >= smallLimit && previous != NULL && Tags.size(memory.load(previous)) > size) {
            next = previous;
            previous = bins.previous(next);
        }
        bins.insert(bin, previous, hole, next);
        if (next == NULL) {
            tails.set(bin, ~hole);
        }
    }

    @Override
    public void remove(long hole, long size) {
        splitForSmall = NULL;
        if (hole == lastRemainder) {
            lastRemainder = NULL;
        }
        if (hole == wilderness) {
            wilderness = NULL;
            return;
        }
        int bin = bin(size);
        if (~tails.get(bin) == hole) {
            tails.set(bin, ~bins.previous(hole));
        }
        if (bins.remove(bin, hole)) {
            occupied.clear(bin);
        }
    }

    @Override
    public void replace(long hole, long size, long newHole, long newSize) {
        boolean isRemainder = hole == splitForSmall;
        remove(hole, size);
        add(newHole, newSize);
        if (isRemainder) {
            lastRemainder = newHole;
        }
    }

    private long firstAbove(int bin) {
        int larger = occupied.firstFrom(bin + 1);
        if (larger == BinMap.NONE) {
            return NULL;
        }
        memory.inspectHole();
        return bins.first(larger);
    }

    private boolean fits(long hole, long size) {
        return hole != NULL && Tags.inspect(memory, hole) >= size;
    }

    private int bin(long size) {
        return size < smallLimit ? (int) (size / grain) : largeOffset + largeClasses.floor(size);
    }
}
