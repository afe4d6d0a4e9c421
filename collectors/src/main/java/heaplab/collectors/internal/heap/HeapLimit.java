package heaplab.collectors.internal.heap;

import static heaplab.allocators.Memory.WORD;

import heaplab.allocators.Layout;
import heaplab.allocators.Memory;
import heaplab.allocators.UnsupportedException;
import heaplab.collectors.CollectorContext;
import heaplab.specs.Option;

/** Decides when the heap's limit rises, and when a heap that may not grow is too small to be worth collecting. */
public final class HeapLimit {
    public static final Option<Growth> GROW = Option.of(
            "grow",
            "never",
            Growth::parse,
            "the heap after a full collection that leaves L bytes: never grown, multiple(k) for k L, or sqrt(c) for"
                    + " L + c sqrt(L); with --heap grow the default is multiple(2)");
    public static final Option<Long> PATIENCE = Option.integer(
            "patience",
            100,
            0,
            Long.MAX_VALUE,
            "run out of memory after this many full collections in a row that each made room for under 1% of the"
                    + " heap; 0 never gives up");

    private static final long FIRST_LIMIT = 64 << 10;

    private final Memory memory;
    private final Layout layout;
    private final Growth growth;
    private final long patience;

    /** Bytes allocated since the heap was last full. */
    private long allocated;

    private long headroom;
    private long fruitless;

    HeapLimit(CollectorContext context) {
        memory = context.memory();
        layout = context.layout();
        patience = context.options().get(PATIENCE);
        boolean open = !context.space().isFixed();
        growth = open && !context.options().has(GROW)
                ? new Growth(Growth.Rule.MULTIPLE, 2)
                : context.options().get(GROW);
        if (open) {
            if (!mayGrow()) {
                throw new UnsupportedException("grow=never needs a heap of stated size");
            }
            memory.setLimit(layout.scale(FIRST_LIMIT));
        }
    }

    public boolean mayGrow() {
        return growth.rule() != Growth.Rule.NEVER;
    }

    /** Applies the rule, now that the live data is known to need {@code bytes}. The limit never falls. */
    public void fit(long bytes) {
        if (mayGrow()) {
            headroom = layout.scale(growth.headroom(layout.units(bytes)));
            raiseTo(bytes + headroom);
        }
    }

    void allocated(long bytes) {
        allocated += bytes;
    }

    /** Notes that the heap is full, and says whether to go on. */
    boolean filled(long request) {
        long served = allocated;
        allocated = 0;
        if (served + request < headroom / 4 && growBy(0)) {
            // The heap filled much sooner than the rule expected, since it ignores an allocator's overhead and
            // fragmentation.
            return true;
        }
        fruitless = served < memory.limit() / 100 && !mayGrow() ? fruitless + 1 : 0;
        return patience == 0 || fruitless <= patience;
    }

    /** Notes that a request was refused. If the program carries on, the count of useless collections starts again. */
    void refused() {
        fruitless = 0;
    }

    /** Grows by {@code bytes}, or by an eighth if that is more, and says whether the heap could. */
    boolean growBy(long bytes) {
        long before = memory.limit();
        if (mayGrow()) {
            raiseTo(before + Math.max(bytes, before / 8 + 1));
        }
        return memory.limit() > before;
    }

    private void raiseTo(long bytes) {
        if (bytes > memory.limit()) {
            memory.setLimit(Layout.alignUp(bytes, layout.scale(WORD)));
        }
    }
}
