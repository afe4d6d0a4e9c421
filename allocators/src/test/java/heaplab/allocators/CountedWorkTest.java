package heaplab.allocators;

import static heaplab.allocators.Memory.NULL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counted work grows as each family is known to. */
class CountedWorkTest {
    /** The TLSF paper's worst case: small holes between used blocks, then a request that none of them can serve. */
    private static long workPastHoles(String spec, long holes, long request) {
        Rig single = Rig.real(spec, 4 * 32 * holes);
        long[] blocks =
                LongStream.range(0, 2 * holes).map(i -> single.allocate(16)).toArray();
        for (int i = 0; i < blocks.length; i += 2) {
            single.free(blocks[i]);
        }
        assertThat(single.holes().size()).isGreaterThanOrEqualTo((int) holes);
        return single.work(() -> assertThat(single.allocate(request)).isNotEqualTo(NULL));
    }

    private static List<Long> at256And4096And65536(LongUnaryOperator work) {
        return LongStream.of(256, 4096, 65536).map(work).boxed().toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"first-fit", "best-fit", "worst-fit", "best-fit:order=lifo"})
    void theFitsReadTwoWordsForEachHole(String spec) {
        List<Long> work = at256And4096And65536(holes -> workPastHoles(spec, holes, 64) - 2 * holes);
        assertThat(work).containsOnly(work.get(0));
        assertThat(work.get(0)).isBetween(0L, 20L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"first-fit:index=tree", "best-fit:index=tree"})
    void theIndexedFitsTakeAFewWordsMoreForEachDoubling(String spec) {
        // Holes that rise in both size and address would make an unbalanced tree into a list.
        List<Long> work = at256And4096And65536(holes -> {
            Rig single = Rig.real(spec, Rig.GROWING);
            LongUnaryOperator size = i -> 32 + 8 * (200 * i / holes);
            long[] blocks = LongStream.range(0, 2 * holes)
                    .map(i -> single.allocate(size.applyAsLong(i / 2)))
                    .toArray();
            LongStream.range(0, holes).forEach(i -> single.free(blocks[2 * (int) i]));
            return single.work(() -> LongStream.range(0, 200).forEach(i -> single.free(single.allocate(32 + 8 * i))))
                    / 200;
        });
        assertThat(work).isSorted();
        assertThat(work.get(2))
                .as("256 times the holes, which is twice the logarithm")
                .isLessThan(3 * work.get(0));
    }

    /** Its rover stands on the one large hole, so only a request that nothing can serve makes it go round. */
    @ParameterizedTest
    @ValueSource(longs = {256, 4096})
    void soDoesNextFitAtWorst(long holes) {
        Rig single = Rig.ideal("next-fit", 2 * holes);
        long[] blocks =
                LongStream.range(0, 2 * holes).map(i -> single.allocate(1)).toArray();
        LongStream.range(0, holes).forEach(i -> single.free(blocks[2 * (int) i]));
        assertThat(single.work(() -> single.allocate(2))).isEqualTo(2 * holes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"buddy", "fibonacci-buddy", "weighted-buddy"})
    void theBuddiesTakeAFewWordsMoreForEachDoubling(String spec) {
        // An empty heap is a buddy system's worst case: splitting all the way down, and merging back.
        List<Long> work = at256And4096And65536(blocks -> {
            Rig single = Rig.ideal(spec, Rig.GROWING);
            single.free(single.allocate(blocks));
            return single.work(() -> single.free(single.allocate(1)));
        });
        long firstRise = work.get(1) - work.get(0);
        assertThat(firstRise).isBetween(4 * 4L, 4 * 20L);
        assertThat(work.get(2) - work.get(1)).isBetween(firstRise * 2 / 3, firstRise * 3 / 2);
    }

    @Test
    void theBinaryBuddyIsLogarithmicAmongHolesToo() {
        List<Long> work = at256And4096And65536(holes -> workPastHoles("buddy", holes, 32));
        assertThat(work.get(1) - work.get(0)).isPositive().isEqualTo(work.get(2) - work.get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tlsf", "lea", "pool:size=32"})
    void tlsfAndThePoolTakeConstantWork(String spec) {
        List<Long> work = at256And4096And65536(holes -> workPastHoles(spec, holes, 32));
        assertThat(work).containsOnly(work.get(0));
        assertThat(work.get(0)).isLessThan(30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"first-fit", "next-fit", "best-fit:coalesce=deferred"})
    void aSweepsRisingFreesTakeConstantWorkEach(String spec) {
        int count = 30_000;
        Rig single = Rig.ideal(spec, count);
        long[] blocks = LongStream.range(0, count).map(i -> single.allocate(1)).toArray();
        for (int sweep = 0; sweep < 3; sweep++) {
            int offset = 2 * sweep;
            long work = single.work(() ->
                    LongStream.range(0, count / 6).forEach(i -> single.free(blocks[6 * (int) i + offset])));
            assertThat(work).isLessThan(20L * count / 6);
        }
    }
}
