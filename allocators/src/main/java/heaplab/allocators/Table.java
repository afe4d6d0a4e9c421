package heaplab.allocators;

/**
 * An array of words that a strategy keeps beside the heap: list heads, a bitmap, a mark stack. Each access is counted
 * work. It grows to the highest index written, and its size is reported as {@code metadata_bytes}.
 */
public final class Table {
    private static final int RESERVED_WORDS = 1 << 16;

    private final Memory memory;
    private final WorkCounter counter;
    private final long base;
    private final WordArray words = new WordArray();
    private long length;

    /** The fast path: the table's first words, or none while accesses are watched. */
    private long[] fast = {};

    private int fastLength;

    Table(Memory memory, long base, long length) {
        this.memory = memory;
        this.base = base;
        this.length = length;
        counter = memory.counter;
        memory.resident.addTableWords(length);
        words.reserve(Math.min(length, RESERVED_WORDS));
        refreshFastPath();
    }

    /** The word at {@code index}, which is 0 until it is set. */
    public long get(long index) {
        counter.charge(1);
        return index < fastLength ? fast[(int) index] : getSlowly(index);
    }

    public void set(long index, long value) {
        counter.charge(1);
        if (index < fastLength) {
            fast[(int) index] = value;
        } else {
            setSlowly(index, value);
        }
    }

    /** How many words the table has needed so far. */
    public long length() {
        return length;
    }

    void refreshFastPath() {
        fast = words.flat;
        fastLength = memory.storage.isChecked() ? 0 : (int) Math.min(length, fast.length);
    }

    private long getSlowly(long index) {
        counter.watch(base + index * Memory.WORD);
        return words.get(index);
    }

    private void setSlowly(long index, long value) {
        counter.watch(base + index * Memory.WORD);
        memory.resident.addTableWords(Math.max(0, index + 1 - length));
        length = Math.max(length, index + 1);
        words.set(index, value);
        refreshFastPath();
    }
}
