package heaplab.allocators;

/** A contiguous part of the heap, from {@link #base} up to {@link #top}, which moves like Unix's program break. */
public final class Space {
    final Words words = new Words();

    private final Memory memory;
    private final long base;
    private final boolean fixed;
    private long top;
    long controlBytes;
    private long cap = Long.MAX_VALUE;

    Space(Memory memory, long base, boolean fixed) {
        this.memory = memory;
        this.base = base;
        this.fixed = fixed;
        top = base;
    }

    /** The lowest address. It is 0 for the first space, and for the others a multiple of any block size. */
    public long base() {
        return base;
    }

    /** The first address past the end. */
    public long top() {
        return top;
    }

    public long size() {
        return top - base;
    }

    public boolean contains(long address) {
        return address >= base && address < top;
    }

    /** Whether this is the whole of a heap of stated size, which its owner should take at the start, as one hole. */
    public boolean isFixed() {
        return fixed;
    }

    /** How far the space can grow now. It may be more later, if the limit rises or another space shrinks. */
    public long room() {
        return Math.max(0, Math.min(cap - size(), memory.limit - memory.footprint));
    }

    /** Grows by a whole number of words. Returns where the new ones start, or {@link Memory#NULL} for lack of room. */
    public long extend(long bytes) {
        if (bytes < 0 || bytes % Memory.WORD != 0) {
            throw new IllegalArgumentException("a space grows by whole words, not by " + bytes + " bytes");
        }
        if (bytes > room()) {
            return Memory.NULL;
        }
        top += bytes;
        reserveWords();
        memory.footprint += bytes;
        memory.peakFootprint = Math.max(memory.peakFootprint, memory.footprint);
        return top - bytes;
    }

    /**
     * Sets aside zeroed words just below the space, where an allocator's control block usually is, and returns their
     * address. They are a {@link Table} in all but this: a pointer in the heap can point to them. There are 4,095.
     */
    public long controlBlock(int count) {
        // The word that holds the null pointer's address is kept out.
        long bytes = controlBytes + (long) count * Memory.WORD;
        if (count < 0 || bytes + Memory.WORD > Memory.CONTROL_BYTES) {
            throw new IllegalArgumentException("there is no room for a control block of " + count + " words");
        }
        controlBytes = bytes;
        reserveWords();
        return base - Memory.WORD - controlBytes;
    }

    boolean holds(long address, long bytes) {
        return address >= base
                ? address + bytes <= top
                : address >= base - Memory.WORD - controlBytes && address + bytes < base;
    }

    private void reserveWords() {
        if (words.reserve((Memory.CONTROL_BYTES + size()) / Memory.WORD)) {
            memory.refreshFastPath();
        }
    }

    /** Gives back the highest bytes. They are not cleared. */
    public void shrink(long bytes) {
        if (bytes < 0 || bytes > size() || bytes % Memory.WORD != 0) {
            throw new IllegalArgumentException("a space of " + size() + " bytes cannot give back " + bytes);
        }
        top -= bytes;
        memory.footprint -= bytes;
    }

    /** The most that the space may grow to, whatever room the heap has. */
    public long cap() {
        return cap;
    }

    /** Keeps the space from growing past {@code bytes}, so that room is left for others. */
    public void cap(long bytes) {
        cap = bytes;
    }
}
