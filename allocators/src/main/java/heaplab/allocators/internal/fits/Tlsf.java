package heaplab.allocators.internal.fits;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Memory;
import heaplab.allocators.internal.parts.BinMap;
import heaplab.allocators.internal.parts.Bins;
import heaplab.allocators.internal.parts.GiveBack;
import heaplab.allocators.internal.parts.PowerOfTwo;
import heaplab.allocators.internal.parts.SizeClasses;
import heaplab.allocators.internal.tags.Holes;
import heaplab.allocators.internal.tags.Rules;
import heaplab.allocators.internal.tags.TaggedHeap;
import heaplab.specs.Option;

/**
 * Two-level segregated fit (Masmano, Ripoll, Crespo and Real, 2004). Holes are filed by power of two, and within that
 * by equal subdivisions. A request is rounded up to the next class, where any hole will do, and two bitmaps find the
 * first such class that has one. Nothing is ever searched, so every operation takes constant time. The price is that a
 * hole in the request's own class is missed even if it would fit.
 *
 * <p>By default only the search is rounded, and the block is cut to the size asked for. With {@code rounding=block} the
 * block is rounded too, so that once freed it can serve the same request again.
 */
public final class Tlsf implements Holes {
    private static final Option<Long> SUBDIVISIONS =
            PowerOfTwo.option("subdivisions", "32", 1, 64, "second-level lists to each power of two");
    private static final Option<Rounding> ROUNDING = Option.choice(
            "rounding", Rounding.SEARCH, "what is rounded up to a size class: only the search, or the block too");

    public static final AllocatorType TYPE = new AllocatorType(
            "tlsf",
            "two-level segregated fit: a good fit in constant time",
            Tlsf::create,
            SUBDIVISIONS,
            ROUNDING,
            Rules.SPLIT,
            Rules.ALIGNMENT,
            Rules.GROW,
            Rules.RESIZE_DOWN,
            GiveBack.TRIM,
            GiveBack.RELEASE);

    private enum Rounding {
        SEARCH,
        BLOCK
    }

    private final Memory memory;
    private final SizeClasses classes;
    private final Bins bins;
    private final BinMap occupied;

    private Tlsf(AllocatorContext context) {
        long subdivisions = context.options().get(SUBDIVISIONS);
        memory = context.memory();
        classes = new SizeClasses(context.layout(), subdivisions);
        bins = new Bins(memory, classes.count());
        occupied = new BinMap(memory, classes.count(), Long.numberOfTrailingZeros(subdivisions));
    }

    private static Allocator create(AllocatorContext context) {
        boolean roundBlocks = context.options().get(ROUNDING) == Rounding.BLOCK;
        return new TaggedHeap(context, new Tlsf(context), Rules.of(context).withRoundBlocks(roundBlocks));
    }

    @Override
    public long find(long size) {
        int bin = occupied.firstFrom(classes.ceiling(size));
        if (bin == BinMap.NONE) {
            return NULL;
        }
        memory.inspectHole();
        return bins.first(bin);
    }

    @Override
    public void add(long hole, long size) {
        int bin = classes.floor(size);
        if (bins.push(bin, hole)) {
            occupied.set(bin);
        }
    }

    @Override
    public void remove(long hole, long size) {
        int bin = classes.floor(size);
        if (bins.remove(bin, hole)) {
            occupied.clear(bin);
        }
    }

    @Override
    public long sufficient(long size) {
        return classes.size(classes.ceiling(size));
    }
}
