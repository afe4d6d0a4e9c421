package heaplab.allocators.internal.tags;

import heaplab.allocators.AllocatorContext;
import heaplab.allocators.Layout;
import heaplab.allocators.internal.parts.GiveBack;
import heaplab.allocators.internal.parts.PowerOfTwo;
import heaplab.specs.Option;
import heaplab.specs.Options;

/**
 * The options of a {@link TaggedHeap}: how it splits, merges, aligns and grows. Sizes are simulated bytes.
 *
 * @param roundBlocks whether a block is made as large as {@link Holes#sufficient} says
 */
public record Rules(
        Coalesce coalesce,
        long split,
        Cut cut,
        long alignment,
        long grow,
        boolean resizeDown,
        boolean trim,
        boolean release,
        boolean roundBlocks) {
    public static final Option<Coalesce> COALESCE = Option.choice(
            "coalesce", Coalesce.IMMEDIATE, "when neighbouring holes merge: at a free, when a search fails, or never");
    public static final Option<Long> SPLIT =
            Option.size("split", "0", 0, 1L << 30, "a remainder smaller than this stays in the block");
    public static final Option<Cut> CUT = Option.choice("cut", Cut.LOW, "the end of the hole that becomes the block");
    public static final Option<Long> ALIGNMENT = alignment("8");
    public static final Option<Long> GROW = grow("0");

    public static final Option<Boolean> RESIZE_DOWN =
            Option.flag("resize-down", false, "whether a growing block may slide down into the hole before it");

    /** When neighbouring holes merge. */
    public enum Coalesce {
        IMMEDIATE,
        DEFERRED,
        NONE
    }

    /** The end of a hole from which a block is taken. */
    public enum Cut {
        LOW,
        HIGH
    }

    public static Option<Long> alignment(String fallback) {
        return PowerOfTwo.option(
                "alignment",
                fallback,
                4,
                4096,
                "payloads start at multiples of this; the default halves in the 32-bit layout");
    }

    public static Option<Long> grow(String fallback) {
        return Option.size("grow", fallback, 0, 1L << 30, "the heap grows by multiples of this; 0: by what is missing");
    }

    public static Rules of(AllocatorContext context) {
        return of(context, ALIGNMENT, GROW);
    }

    /** The rules of an allocator that has its own defaults for two of the options. */
    public static Rules of(AllocatorContext context, Option<Long> alignment, Option<Long> grow) {
        Options options = context.options();
        Layout layout = context.layout();
        return new Rules(
                options.get(COALESCE),
                layout.scale(options.get(SPLIT)),
                options.get(CUT),
                PowerOfTwo.granule(context, alignment),
                layout.scale(options.get(grow)),
                options.get(RESIZE_DOWN),
                options.get(GiveBack.TRIM),
                options.get(GiveBack.RELEASE),
                false);
    }

    public Rules withRoundBlocks(boolean round) {
        return new Rules(coalesce, split, cut, alignment, grow, resizeDown, trim, release, round);
    }
}
