package heaplab.workloads.internal.adversaries;

import heaplab.specs.BadInputException;
import heaplab.specs.Option;
import heaplab.specs.Options;
import heaplab.workloads.Workload;
import heaplab.workloads.WorkloadType;
import heaplab.workloads.internal.Limits;
import heaplab.workloads.internal.generators.Ids;
import heaplab.workloads.internal.generators.Unseeded;
import java.util.ArrayList;
import java.util.List;

/**
 * Robson's adversary, which forces any allocator that cannot move blocks to {@link #bound}.
 *
 * <p>It allocates M bytes in the smallest blocks, and then doubles the size round by round. Before each round it
 * picks one offset in every stretch of the new size, and frees all blocks but those that lie on such an offset. They
 * hold few bytes, yet the gaps between them are too small for the new size.
 *
 * @param live the most bytes that are ever live, M
 * @param smallest the unit: every size is this times a power of two
 * @param largest the largest size, n
 */
public record Robson(long live, long smallest, long largest) {
    private static final long MOST_BYTES = 8L << 30;
    private static final Option<Long> LIVE = Option.size("live", "256K", 1, MOST_BYTES, "the most bytes alive, M");
    private static final Option<Long> SMALLEST = Option.size("smallest", "16", 1, MOST_BYTES, "the smallest size");
    private static final Option<Long> LARGEST =
            Option.size("largest", "4K", 1, MOST_BYTES, "the largest size, n: the smallest times a power of two");

    public static final WorkloadType TYPE = new WorkloadType(
            "robson",
            "Robson's adversary, as it plays against address-ordered first fit",
            List.of(LIVE, SMALLEST, LARGEST),
            Robson::workload);

    /** Its address and length are in units. */
    private record Block(int id, long address, long length) {
        boolean liesOn(long offset, long stretch) {
            return Math.floorMod(offset - address, stretch) < length;
        }
    }

    public Robson {
        if (smallest < 1 || largest % smallest != 0 || Long.bitCount(largest / smallest) != 1) {
            throw new BadInputException(
                    "largest (" + largest + ") must be smallest (" + smallest + ") times a power of two");
        }
        if (live < largest || live % largest != 0) {
            throw new BadInputException("live (" + live + ") must be a multiple of largest (" + largest + ")");
        }
        Limits.checkLiveObjects(live / smallest);
    }

    private static Workload workload(Options options) {
        Robson robson = new Robson(options.get(LIVE), options.get(SMALLEST), options.get(LARGEST));
        return new Unseeded(events -> robson.play(new PlainFirstFit(events, robson.smallest)));
    }

    /** M(1 + log2(n)/2) - n + 1 units, in bytes. */
    public long bound() {
        return live + live * Long.numberOfTrailingZeros(largest / smallest) / 2 - largest + smallest;
    }

    /** Plays every round, and returns the bytes from the lowest address that a block had to the highest. */
    public long play(ObservedAllocator allocator) {
        Ids ids = new Ids();
        List<Block> blocks = new ArrayList<>();
        long lowest = Long.MAX_VALUE;
        long highest = Long.MIN_VALUE;
        long offset = 0;
        for (long length = 1; length <= largest / smallest; length *= 2) {
            if (unusable(blocks, offset + length / 2, length) > unusable(blocks, offset, length)) {
                offset += length / 2;
            }
            List<Block> kept = new ArrayList<>();
            long allowance = live / smallest;
            for (Block block : blocks) {
                if (block.liesOn(offset, length)) {
                    kept.add(block);
                    allowance -= block.length;
                } else {
                    allocator.free(block.id);
                    ids.giveBack(block.id);
                }
            }
            for (; allowance >= length; allowance -= length) {
                int id = ids.take();
                long address = allocator.allocate(id, length * smallest);
                kept.add(new Block(id, address / smallest, length));
                lowest = Math.min(lowest, address);
                highest = Math.max(highest, address + length * smallest);
            }
            blocks = kept;
        }
        return highest - lowest;
    }

    /** The space that would be unusable if only the blocks on this offset were kept. */
    private static long unusable(List<Block> blocks, long offset, long stretch) {
        return blocks.stream()
                .filter(block -> block.liesOn(offset, stretch))
                .mapToLong(block -> stretch - block.length)
                .sum();
    }
}
