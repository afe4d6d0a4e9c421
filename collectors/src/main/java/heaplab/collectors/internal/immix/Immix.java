package heaplab.collectors.internal.immix;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Layout;
import heaplab.allocators.Surveyor;
import heaplab.allocators.UnsupportedException;
import heaplab.allocators.internal.parts.PowerOfTwo;
import heaplab.collectors.CollectorContext;
import heaplab.collectors.CollectorType;
import heaplab.collectors.internal.heap.BaseCollector;
import heaplab.collectors.internal.heap.HeapLimit;
import heaplab.collectors.internal.heap.ObjectModel;
import heaplab.collectors.internal.tables.AddressSet;
import heaplab.specs.Option;
import heaplab.specs.Options;

/**
 * Mark-region collection: Blackburn and McKinley, "Immix" (2008). The heap is blocks, and a block is lines. Marking an
 * object marks its lines, and free lines are used again with a bump pointer, so allocation is as cheap as in a copying
 * collector with no need for its reserve. When the heap fragments, the same trace also evacuates the emptiest blocks.
 */
public final class Immix extends BaseCollector {
    private static final Option<Long> BLOCK = PowerOfTwo.option(
            "block",
            "32K",
            256,
            1 << 24,
            "the size of a block; unless it is given, a fixed heap too small for 32 blocks gets smaller ones");
    private static final Option<Long> LINE = PowerOfTwo.option("line", "128", 8, 1 << 16, "the size of a line");
    private static final Option<Long> LARGE = Option.size(
            "large",
            "8K",
            0,
            1 << 24,
            "objects over this size go to the large object space; unless it is given, it is a quarter of a block");
    private static final Option<Boolean> DEFRAG =
            Option.flag("defrag", true, "whether to evacuate the emptiest blocks when the heap is fragmented");
    private static final Option<Double> HEADROOM =
            Option.number("headroom", 0.025, 0, 0.5, "the share of the heap that is kept free to evacuate into");

    public static final CollectorType TYPE = new CollectorType(
            "immix",
            "marks lines in blocks, bump-allocates into the free ones, and evacuates when the heap fragments",
            Immix::new,
            BLOCK,
            LINE,
            LARGE,
            DEFRAG,
            HEADROOM,
            HeapLimit.GROW,
            HeapLimit.PATIENCE);

    private static final int FEWEST_BLOCKS = 32;
    private static final int FEWEST_LINES = 4;
    private static final int MOST_ATTEMPTS = 4;

    private final Geometry geometry;
    private final boolean defrag;
    private final double headroom;
    private final PageAllocator pages;
    private final LineMarks lines;
    private final BlockAllocator blocks;
    private final Defragmenter defragmenter;
    private final BlockSurvey survey;
    private final LineMarker marker;

    /** Bytes allocated since the last collection. */
    private long allocated;

    /** Whether a collection has failed to make room for the current request. */
    private boolean desperate;

    private Immix(CollectorContext context) {
        super(context);
        geometry = geometry(context, limit.mayGrow());
        defrag = context.options().get(DEFRAG);
        headroom = defrag ? context.options().get(HEADROOM) : 0;
        pages = new PageAllocator(heap, context.space(), geometry);
        lines = new LineMarks(heap.memory, geometry.line());
        blocks = new BlockAllocator(heap, geometry, pages, lines);
        defragmenter = new Defragmenter(heap.memory, geometry, pages);
        marker = new LineMarker(heap, geometry, lines, defragmenter);
        survey = new BlockSurvey(heap, lines, marker.marks(), blocks);
        resize();
    }

    private static Geometry geometry(CollectorContext context, boolean mayGrow) {
        Options options = context.options();
        Layout layout = context.layout();
        long line = options.get(LINE);
        long block = options.get(BLOCK);
        if (!options.has(BLOCK) && !mayGrow) {
            long fitting = Long.highestOneBit(layout.units(context.memory().limit()) / FEWEST_BLOCKS);
            block = Math.min(block, Math.max(fitting, Math.max(256, FEWEST_LINES * line)));
        }
        long large = options.has(LARGE) ? options.get(LARGE) : block / 4;
        if (line > block) {
            throw new UnsupportedException("a line of " + line + " bytes does not fit a block of " + block);
        }
        return new Geometry(layout.scale(block), layout.scale(line), layout.scale(Math.min(large, block)));
    }

    @Override
    protected long place(long size) {
        long extent = heap.objects.roundUp(size);
        long object = extent > geometry.large() ? pages.takeLarge(extent) : blocks.allocate(extent);
        allocated += object == NULL ? 0 : extent;
        return object;
    }

    @Override
    protected void reclaim() {
        // Evacuate if the last collection freed little, or left holes that no request could use.
        if (defrag && (allocated < heap.memory.limit() / 8 || blocks.hasUnusedHoles())) {
            // Moving a full block frees none, but it may clear a run of pages for a large object.
            defragmenter.chooseCandidates(
                    block -> allocated == 0 || blocks.isUnchanged(block) ? marker.linesIfPacked(block) : 0,
                    desperate ? geometry.linesPerBlock() : geometry.linesPerBlock() * 7 / 8,
                    marker.largestMarked());
        }
        desperate = false;
        allocated = 0;
        AddressSet taken = pages.blocks();
        for (long block = taken.first(); block != NULL; block = taken.after(block)) {
            lines.clear(block, block + geometry.block());
        }
        marker.clear();
        heap.trace(marker);
        defragmenter.finish();
        blocks.sweep();
        sweepLargeObjects();
    }

    private void sweepLargeObjects() {
        AddressSet large = pages.largeObjects();
        for (long object = large.first(); object != NULL; object = large.after(object)) {
            heap.tally.swept(heap.objects.extent(heap.memory.load(object)));
            if (!marker.marks().contains(object)) {
                large.remove(object);
            }
        }
    }

    @Override
    protected boolean isWorthRetrying(int attempts) {
        desperate = defrag && attempts < MOST_ATTEMPTS;
        return desperate || super.isWorthRetrying(attempts);
    }

    @Override
    protected void resize() {
        pages.listFreeRuns();
        defragmenter.holdHeadroom(Math.round(headroom * (double) heap.memory.limit() / (double) geometry.block()));
    }

    @Override
    public void survey(Surveyor surveyor) {
        pages.forEachFreeRun((start, end) -> surveyor.hole(start, end - start));
        AddressSet large = pages.largeObjects();
        for (long object = large.first(); object != NULL; object = large.after(object)) {
            surveyor.block(object, pages.bytesOf(object), object, ObjectModel.HEADER_BYTES);
        }
        AddressSet taken = pages.blocks();
        for (long block = taken.first(); block != NULL; block = taken.after(block)) {
            if (defragmenter.isHeadroom(block)) {
                surveyor.reserve(block, geometry.block());
            } else {
                survey.block(block, block + geometry.block(), surveyor);
            }
        }
    }
}
