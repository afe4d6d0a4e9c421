package heaplab.allocators.internal.fits;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Memory;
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
 * Segregated fit (Wilson, Johnstone, Neely and Boles's survey, 1995): a list of holes for each range of sizes, newest
 * first. A request makes a first-fit search of its own range, and failing that takes the first hole of the next range
 * that has any. Blocks are split and merged as usual, so this comes close to best fit without visiting every hole.
 */
public final class SegregatedFit implements Holes {
    private static final Option<Long> SUBDIVISIONS = SizeClasses.option("1");

    public static final AllocatorType TYPE = new AllocatorType(
            "segregated-fit",
            "a list of holes for each range of sizes, with splitting and coalescing",
            context -> new TaggedHeap(context, new SegregatedFit(context), Rules.of(context)),
            SUBDIVISIONS,
            Rules.SPLIT,
            Rules.CUT,
            Rules.ALIGNMENT,
            Rules.GROW,
            Rules.RESIZE_DOWN,
            GiveBack.TRIM,
            GiveBack.RELEASE);

    private final Memory memory;
    private final SizeClasses classes;
    private final Bins bins;
    private final BinMap occupied;

    private SegregatedFit(AllocatorContext context) {
        memory = context.memory();
        classes = new SizeClasses(context.layout(), context.options().get(SUBDIVISIONS));
        bins = new Bins(memory, classes.count());
        occupied = new BinMap(memory, classes.count());
    }

    @Override
    public long find(long size) {
        int bin = classes.floor(size);
        for (long hole = bins.first(bin); hole != NULL; hole = bins.next(hole)) {
            if (Tags.inspect(memory, hole) >= size) {
                return hole;
            }
        }
        int larger = occupied.firstFrom(bin + 1);
        if (larger == BinMap.NONE) {
            return NULL;
        }
        memory.inspectHole();
        return bins.first(larger);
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
}
