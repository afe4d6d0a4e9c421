package heaplab.allocators;

/**
 * Places blocks in a {@link Space}. A block goes by its <em>reference</em>, which is the word-aligned address of its
 * payload unless the allocator {@link #isIndirect}. The first three methods are all that a new allocator needs.
 */
public interface Allocator {
    /** A block with at least {@code size} bytes of payload, which may be 0; or {@link Memory#NULL} for lack of room. */
    long allocate(long size);

    /** Takes back a block. */
    void free(long reference);

    /** Accounts for every byte held, changing nothing. This is never charged. */
    void survey(Surveyor surveyor);

    /** Resizes a block where it stands, if it can. If not, the caller allocates, copies and frees. */
    default boolean resizeInPlace(long reference, long size) {
        return false;
    }

    /** Whether blocks may be freed in any order and their space used again, as a collector above it needs. */
    default boolean canFree() {
        return true;
    }

    /** Whether a reference is a handle, which must be {@linkplain #resolve resolved} anew at each use. */
    default boolean isIndirect() {
        return false;
    }

    /** Where the block's payload is now. */
    default long resolve(long reference) {
        return reference;
    }

    /** Whether {@link #compact} does anything. */
    default boolean canCompact() {
        return false;
    }

    /** Slides used blocks together, as one {@link Pause#COMPACTION}, and tells the {@link Observer} of each move. */
    default void compact() {}

    /**
     * Compacts for a block that must grow to {@code size}: as far as it can, it leaves the free space right after that
     * block. The caller then tries the resize again.
     */
    default void compactAround(long reference, long size) {
        compact();
    }

    /** Keeps a block from being moved by compaction until {@link #unpin} or {@link #free}. */
    default void pin(long reference) {}

    /** Lets a pinned block move again. */
    default void unpin(long reference) {}

    /** The program opens a region, or a call frame. */
    default void enterRegion() {}

    /** The program closes its innermost region, having freed all that it allocated there. */
    default void exitRegion() {}
}
