package heaplab.reports;

/**
 * A picture of the address space at one moment. The strategy's spaces are laid end to end and cut into equal bins. Each
 * string has one hexadecimal digit for each bin, which says how many fifteenths of it are live blocks, dead blocks or
 * holes. The rest of the bin is reserve and bookkeeping.
 *
 * @param allocation the time, in allocations so far
 * @param footprintBytes what the bins cover together
 */
public record HeapFrame(long allocation, long footprintBytes, String live, String garbage, String holes) {}
