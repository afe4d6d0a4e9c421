package heaplab.allocators;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** The simulator's side of a {@link Memory}: it makes one and reads its counters. A strategy never holds it. */
public final class Machine {
    /** No heap is larger than 64 GiB. */
    public static final long LARGEST_HEAP = 64L << 30;

    /** Space number n starts at address n times 2 to this power. */
    public static final int SPACE_BITS = Memory.SPACE_BITS;

    private final Memory memory;
    private final Space heap;

    private Machine(Layout layout, long limit, boolean fixed) {
        memory = new Memory(layout, layout.scale(limit));
        heap = memory.addSpace(fixed);
    }

    /** A machine whose heap grows on demand. */
    public static Machine growing(Layout layout) {
        return new Machine(layout, LARGEST_HEAP, false);
    }

    /** A machine with a heap of {@code size}: bytes, or units in the ideal layout. */
    public static Machine fixed(Layout layout, long size) {
        return new Machine(layout, size, true);
    }

    public Memory memory() {
        return memory;
    }

    public Layout layout() {
        return memory.layout;
    }

    /** The first space, at address 0. */
    public Space heap() {
        return heap;
    }

    /** Every space, by rising address. */
    public List<Space> spaces() {
        return List.of(memory.spaces);
    }

    /** Words read and written so far. */
    public long work() {
        return memory.budget - memory.fuel;
    }

    public long holesInspected() {
        return memory.holesInspected;
    }

    public long peakFootprint() {
        return memory.peakFootprint;
    }

    public long metadataBytes() {
        return memory.tables.stream().mapToLong(Table::length).sum() * Memory.WORD
                + spaces().stream().mapToLong(space -> space.controlBytes).sum();
    }

    /** Counts a strategy's access to a word that the simulator keeps for the program, such as a root. */
    public void charge(long address) {
        memory.charge(1);
        memory.watch(address);
    }

    /** Does nothing, since every strategy meets the host's cache on the same terms. */
    @Deprecated
    public void prefetch(long from, long to) {}

    /** Makes memory throw {@link OverBudgetException} once this much work is done. */
    public void setBudget(long words) {
        memory.fuel = words - work();
        memory.budget = words;
    }

    /** Does nothing, since the budget is checked at every access for every strategy. */
    @Deprecated
    public void trustToEnd() {}

    /** Checks the bounds and alignment of every access from now on, which is slower. */
    public void checkAccesses() {
        memory.checked = true;
        memory.refreshFastPath();
        memory.tables.forEach(Table::refreshFastPath);
    }

    /** Shows the address of every counted access to {@code watcher}, and checks it. */
    public void watch(LongConsumer watcher) {
        checkAccesses();
        memory.watcher = watcher;
    }

    /** Measures or verifies: whatever {@code action} reads and writes is neither charged nor watched. */
    public <T> T uncharged(Supplier<T> action) {
        long fuel = memory.fuel;
        long budget = memory.budget;
        long holesInspected = memory.holesInspected;
        LongConsumer watcher = memory.watcher;
        // A fresh allowance, and not an endless one: a broken strategy may loop here too.
        memory.budget = Math.max(budget, 1L << 32);
        memory.fuel = memory.budget;
        memory.watcher = null;
        try {
            return action.get();
        } finally {
            memory.fuel = fuel;
            memory.budget = budget;
            memory.holesInspected = holesInspected;
            memory.watcher = watcher;
        }
    }
}
