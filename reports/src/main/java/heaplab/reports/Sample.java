package heaplab.reports;

/**
 * The heap at one moment. The footprint is exactly the sum of the six kinds of bytes.
 *
 * @param allocation the time, in allocations so far
 * @param work counted work so far
 * @param blocks used blocks, alive or dead
 * @param holes free blocks
 * @param residentBytes the pages in use, tables included; 0 in results from before these were counted
 */
public record Sample(
        long allocation,
        long work,
        long liveBytes,
        long headerBytes,
        long roundingBytes,
        long holeBytes,
        long garbageBytes,
        long reserveBytes,
        long blocks,
        long holes,
        long largestHoleBytes,
        long residentBytes) {
    /** A sample without resident bytes, which are then 0. */
    public Sample(
            long allocation,
            long work,
            long liveBytes,
            long headerBytes,
            long roundingBytes,
            long holeBytes,
            long garbageBytes,
            long reserveBytes,
            long blocks,
            long holes,
            long largestHoleBytes) {
        this(
                allocation,
                work,
                liveBytes,
                headerBytes,
                roundingBytes,
                holeBytes,
                garbageBytes,
                reserveBytes,
                blocks,
                holes,
                largestHoleBytes,
                0);
    }

    public long footprintBytes() {
        return liveBytes + headerBytes + roundingBytes + holeBytes + garbageBytes + reserveBytes;
    }
}
