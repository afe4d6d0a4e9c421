package heaplab.allocators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Simulated memory: 64-bit words at byte addresses. Every word that a strategy reads or writes passes through here and
 * counts as one unit of work, so costs compare by construction and are the same on every machine.
 *
 * <p>The heap is one or more {@link Space}s that share one limit. A few scalar fields in a strategy, such as a list
 * head or a bump pointer, stand for registers and cost nothing; anything larger belongs in a {@link Table}.
 */
public final class Memory {
    /** The null pointer. It is not 0, which is an address like any other. */
    public static final long NULL = -1;

    /** Bytes in a word. Addresses of loads and stores are multiples of this. */
    public static final int WORD = 8;

    /** Each space starts at a multiple of 2 to this power. */
    static final int SPACE_BITS = 42;

    /** The room below each space for a control block. A space's host words start with it. */
    static final int CONTROL_BYTES = 32 << 10;

    private static final long OFFSET_MASK = (1L << SPACE_BITS) - 1;
    private static final long FIRST_TABLE_BASE = 1L << 60;

    final Layout layout;
    final List<Table> tables = new ArrayList<>();
    Space[] spaces = new Space[0];
    long budget = Long.MAX_VALUE;

    /** The budget less the work done. Counting down makes one step of counting and checking. */
    long fuel = budget;

    long holesInspected;
    long limit;
    long footprint;
    long peakFootprint;
    boolean checked;

    @Nullable
    LongConsumer watcher;

    /** The flat part of each space's words, which an access indexes directly; none while accesses are checked. */
    private long[][] flat = {};

    Memory(Layout layout, long limit) {
        this.layout = layout;
        this.limit = limit;
    }

    public long load(long address) {
        charge(1);
        int number = numberOf(address);
        long index = indexOf(address);
        return number < flat.length && index < flat[number].length ? flat[number][(int) index] : loadSlowly(address);
    }

    public void store(long address, long value) {
        charge(1);
        int number = numberOf(address);
        long index = indexOf(address);
        if (number < flat.length && index < flat[number].length) {
            flat[number][(int) index] = value;
        } else {
            storeSlowly(address, value);
        }
    }

    /** Copies the words that hold {@code bytes}, at a read and a write each. The two ranges may overlap. */
    public void copy(long from, long to, long bytes) {
        if (bytes <= 0) {
            return;
        }
        long count = (bytes + WORD - 1) / WORD;
        // The ideal layout stretches every byte, which must not make copying dearer.
        long charged = (layout.units(bytes) + WORD - 1) / WORD;
        charge(2 * charged);
        Words.copy(spaceOf(from, count).words, indexOf(from), spaceOf(to, count).words, indexOf(to), count);
        for (long i = 0; watcher != null && i < charged; i++) {
            watch(from + i * WORD);
            watch(to + i * WORD);
        }
    }

    /** Notes that a search looked at one free block: the source of {@code mean_search_length}. */
    public void inspectHole() {
        holesInspected++;
    }

    /** A new, empty space that grows on demand within the heap's limit. */
    public Space newSpace() {
        return addSpace(false);
    }

    /** A new table beside the heap, all zeros, that starts with room for {@code words}. */
    public Table newTable(long words) {
        Table table = new Table(this, FIRST_TABLE_BASE + ((long) tables.size() << SPACE_BITS), words);
        tables.add(table);
        return table;
    }

    /** The most bytes that all spaces together may hold. */
    public long limit() {
        return limit;
    }

    /** Moves the limit, for a heap that is resized by a rule. It cannot go below the footprint or past 64 GiB. */
    public void setLimit(long bytes) {
        limit = Math.max(footprint, Math.min(bytes, layout.scale(Machine.LARGEST_HEAP)));
    }

    /** The bytes that all spaces hold now. */
    public long footprint() {
        return footprint;
    }

    Space addSpace(boolean fixed) {
        Space space = new Space(this, (long) spaces.length << SPACE_BITS, fixed);
        spaces = Arrays.copyOf(spaces, spaces.length + 1);
        spaces[spaces.length - 1] = space;
        refreshFastPath();
        return space;
    }

    void charge(long words) {
        fuel -= words;
        if (fuel < 0) {
            throw new OverBudgetException();
        }
    }

    void watch(long address) {
        if (watcher != null) {
            watcher.accept(address);
        }
    }

    private long loadSlowly(long address) {
        watch(address);
        return spaceOf(address, 1).words.get(indexOf(address));
    }

    private void storeSlowly(long address, long value) {
        watch(address);
        spaceOf(address, 1).words.set(indexOf(address), value);
    }

    void refreshFastPath() {
        int count = checked ? 0 : spaces.length;
        if (flat.length != count) {
            flat = new long[count][];
        }
        for (int number = 0; number < count; number++) {
            flat[number] = spaces[number].words.flat;
        }
    }

    private Space spaceOf(long address, long count) {
        int number = numberOf(address);
        if (number >= spaces.length || !spaces[number].holds(address, count * WORD)) {
            throw new IllegalStateException(
                    address == NULL ? "a null pointer was followed" : "address " + address + " is outside the heap");
        }
        if (checked && address % WORD != 0) {
            throw new IllegalStateException("address " + address + " is not aligned to a word");
        }
        return spaces[number];
    }

    private static int numberOf(long address) {
        return (int) ((address + CONTROL_BYTES) >>> SPACE_BITS);
    }

    private static long indexOf(long address) {
        return ((address + CONTROL_BYTES) & OFFSET_MASK) >>> 3;
    }
}
