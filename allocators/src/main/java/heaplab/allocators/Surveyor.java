package heaplab.allocators;

/**
 * Receives a strategy's report of what every byte of its spaces is used for. Each byte is reported once, in any order.
 */
public interface Surveyor {
    /** A used block: the {@code reference} that was handed out for it, and how many of its bytes are headers. */
    void block(long start, long size, long reference, long headerBytes);

    /** Used blocks without headers, packed so that their owner cannot tell them apart, as in an arena. */
    void packed(long start, long size);

    /** A free block. */
    void hole(long start, long size);

    /** Bookkeeping that belongs to no block: a page header, a sentinel, master pointers. */
    void header(long start, long size);

    /** Bytes that can never be used: the end of a page, the gap before an aligned block. */
    void padding(long start, long size);

    /** Bytes held but not offered to requests now: a copy reserve, the untouched end of a pool. */
    void reserve(long start, long size);
}
