package heaplab.allocators;

import static heaplab.allocators.Memory.NULL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fixed, pool, arena and stack: what they do for the workloads that suit them, and how they refuse the others. */
class PlannedAllocatorsTest {
    private static long capacity(Rig single) {
        return LongStream.iterate(single.allocate(1), block -> block != NULL, block -> single.allocate(1))
                .count();
    }

    @Test
    void fixedHoldsTheWorstCaseFromTheStart() {
        Rig single = new Rig("fixed", Layout.REAL, Rig.GROWING, new Demand(100, 70));
        assertThat(single.footprint()).isEqualTo(104 * 70);
        assertThat(capacity(single)).isEqualTo(70);
        assertThat(single.footprint()).isEqualTo(104 * 70);
    }

    @ParameterizedTest
    @CsvSource({
        "fixed, 255, 0",
        "fixed, 256, 16",
        "fixed, 1610, 100",
        "pool, 255, 15",
        "pool, 1610, 100",
        "pool:count=3, 1610, 3"
    })
    void cellsInAHeapOfStatedSize(String spec, long heap, long cells) {
        assertThat(capacity(Rig.real(spec, heap))).isEqualTo(cells);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fixed", "pool"})
    void equalCellsRefuseWhatTheyCannotHold(String name) {
        assertThatExceptionOfType(UnsupportedException.class)
                .isThrownBy(() -> Rig.real(name + ":size=64", Rig.GROWING).allocate(65))
                .withMessageContaining("65 bytes is larger than the 64-byte cells");
        assertThatExceptionOfType(UnsupportedException.class)
                .isThrownBy(() -> new Rig(name, Layout.REAL, Rig.GROWING, new Demand(1L << 30, 65)))
                .withMessageContaining("65 cells of 1 GiB");
    }

    @Test
    void anArenaReusesNothingUntilARegionCloses() {
        Rig single = Rig.ideal("arena", Rig.GROWING);
        long lasting = single.allocate(5);
        single.allocator.enterRegion();
        long outer = single.allocate(10);
        single.allocator.enterRegion();
        assertThat(single.work(() -> single.free(single.allocate(20), single.allocate(1))))
                .isZero();
        single.free(outer);
        single.allocator.exitRegion();
        long later = single.allocate(1);
        assertThat(single.address(later)).isEqualTo(15);
        single.free(later);
        single.allocator.exitRegion();
        long last = single.allocate(1);
        assertThat(single.address(last)).isEqualTo(5);
        single.free(lasting, last);
        assertThat(single.place(1)).isZero();
        assertThat(single.footprint()).isEqualTo(36);
    }

    @Test
    void anArenaKeepsARegionInWhichABlockSurvives() {
        Rig single = Rig.ideal("arena", Rig.GROWING);
        long old = single.allocate(5);
        single.allocator.enterRegion();
        assertThat(single.resize(old, 8)).isFalse();
        single.allocate(8);
        single.free(old);
        single.allocator.exitRegion();
        assertThat(single.place(1)).isEqualTo(13);
    }

    @Test
    void aFramesBlocksMayBeFreedInAnyOrder() {
        Rig single = Rig.ideal("stack", Rig.GROWING);
        single.allocate(5);
        single.allocator.enterRegion();
        long[] locals = LongStream.of(1, 2, 3).map(single::allocate).toArray();
        single.free(locals[0]);
        assertThat(single.sizes("reserve")).containsExactly(1L);
        single.free(locals[2], locals[1]);
        single.allocator.exitRegion();
        assertThat(single.place(1)).isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void otherBlocksMayNot(boolean inFrames) {
        Rig single = Rig.ideal("stack", Rig.GROWING);
        Runnable call = inFrames ? single.allocator::enterRegion : () -> {};
        call.run();
        long older = single.allocate(5);
        call.run();
        single.allocate(5);
        assertThatExceptionOfType(UnsupportedException.class)
                .isThrownBy(() -> single.free(older))
                .withMessageContaining("last in, first out");
    }
}
