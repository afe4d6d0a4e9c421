package heaplab.allocators;

import static heaplab.allocators.Memory.NULL;
import static org.assertj.core.api.Assertions.assertThat;

import heaplab.allocators.internal.planned.PoolAllocator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples that the textbooks and papers work through, with their figures. */
class WorkedExamplesTest {
    /**
     * Standish, Data Structures in Java, 7.6. The text gives the ring as 26, 68, 96, 72, with a used block of 36 between
     * the 68 and the 96, and names a 108 and a second 96 without placing them. Other used blocks are 10 here.
     */
    @Nested
    class StandishsRing {
        private long thirtySix;

        private Rig ring(String spec) {
            long[] sizes = {26, 10, 68, 36, 96, 10, 72, 10, 108, 10, 96};
            Rig single = Rig.ideal(spec, LongStream.of(sizes).sum());
            long[] blocks = LongStream.of(sizes).map(single::allocate).toArray();
            for (int i = 0; i < sizes.length; i += 2) {
                single.free(blocks[i]);
            }
            thirtySix = blocks[3];
            return single;
        }

        @Test
        void firstFitCuts72FromThe96AndLeaves24() {
            Rig single = ring("first-fit");
            long inspected = single.machine.holesInspected();
            assertThat(single.place(72)).isEqualTo(140);
            assertThat(single.machine.holesInspected() - inspected).isEqualTo(3);
            assertThat(single.holes()).containsExactly(26L, 68L, 24L, 72L, 108L, 96L);
        }

        @ParameterizedTest
        @CsvSource({"first-fit, 0", "next-fit, 212", "next-fit:rover=beyond, 246"})
        void availMovesOnToThe72(String spec, long nextSearchStarts) {
            Rig single = ring(spec);
            single.allocate(72);
            assertThat(single.place(1)).isEqualTo(nextSearchStarts);
        }

        @Test
        void bestFitStopsAtThe72AndThenCuts64FromThe68() {
            Rig single = ring("best-fit");
            long inspected = single.machine.holesInspected();
            assertThat(single.place(72)).isEqualTo(246);
            assertThat(single.machine.holesInspected() - inspected).isEqualTo(4);
            assertThat(single.place(64)).isEqualTo(36);
            assertThat(single.holes()).containsExactly(26L, 4L, 96L, 108L, 96L);
        }

        @Test
        void freeingThe36Coalesces200() {
            Rig single = ring("best-fit");
            single.allocate(72);
            single.free(thirtySix);
            assertThat(single.holes()).containsExactly(26L, 200L, 108L, 96L);
        }

        @Test
        void compactionServesWhatTheHolesAddUpTo() {
            assertThat(ring("first-fit").allocate(466)).isEqualTo(NULL);
            Rig single = ring("handles");
            assertThat(single.allocate(467)).isEqualTo(NULL);
            assertThat(single.pauses).isZero();
            assertThat(single.place(466)).isEqualTo(76);
            assertThat(single.address(thirtySix)).isEqualTo(10);
        }
    }

    /** Brudno's notes on storage management, 4.3. */
    @Nested
    class BrudnosBuddies {
        private final Rig single = Rig.ideal("buddy", 128);
        private final long[] sixteens =
                LongStream.range(0, 8).map(i -> single.allocate(16)).toArray();

        @Test
        void theBlockAt48MergesWithThatAt32() {
            assertThat(LongStream.of(sixteens).map(single::address))
                    .containsExactly(0L, 16L, 32L, 48L, 64L, 80L, 96L, 112L);
            single.free(sixteens[2], sixteens[3]);
            assertThat(single.holes()).containsExactly(32L);
            assertThat(single.place(32)).isEqualTo(32);
        }

        @Test
        void butNotWithThatAt64() {
            single.free(sixteens[4], sixteens[3]);
            assertThat(single.holes()).containsExactly(16L, 16L);
            assertThat(single.allocate(32)).isEqualTo(NULL);
        }

        @Test
        void aRequestFor33Gets64() {
            single.free(sixteens);
            single.allocate(33);
            assertThat(single.sizes("block")).containsExactly(64L);
        }
    }

    /** The chapter on simulated pointers: an array of ten nodes, where -1 is null. */
    @Nested
    class SimulatedPointers {
        private Rig single;
        private PoolAllocator pool;

        private void open(String options) {
            single = Rig.real("pool:size=8,count=10," + options, Rig.GROWING);
            pool = (PoolAllocator) single.allocator;
        }

        private void link(long node, long next) {
            single.memory.store(8 * node, next == NULL ? NULL : 8 * next);
        }

        private List<Long> chain(long first) {
            List<Long> nodes = new ArrayList<>();
            for (long node = first; node != NULL; node = single.memory.load(node)) {
                nodes.add(node / 8);
            }
            return nodes;
        }

        @ParameterizedTest
        @ValueSource(strings = {"link=eager", "link=lazy"})
        void theChain527IsFreedByOneStore(String options) {
            open(options);
            assertThat(chain(pool.allocateChain(10))).containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L);
            LongStream.of(9, 8, 6, 4, 3, 1, 0).forEach(node -> pool.free(8 * node));
            link(5, 2);
            link(2, 7);
            link(7, NULL);
            assertThat(single.work(() -> pool.freeChain(8 * 5, 8 * 7))).isEqualTo(1);
            assertThat(chain(pool.allocateChain(10))).containsExactly(5L, 2L, 7L, 0L, 1L, 3L, 4L, 6L, 8L, 9L);
        }

        @Test
        void aRingIsFreedFromItsSecondNodeInConstantTime() {
            open("link=eager");
            pool.allocateChain(6);
            link(5, 0);
            assertThat(single.work(() -> pool.freeRing(0))).isEqualTo(2);
            assertThat(chain(pool.allocateChain(10))).containsExactly(1L, 2L, 3L, 4L, 5L, 0L, 6L, 7L, 8L, 9L);
        }

        @Test
        void aChainFromTheListNeedsOnlyItsLastLinkSet() {
            open("link=eager");
            assertThat(single.work(() -> pool.allocateChain(7))).isEqualTo(7 + 1);
        }

        @ParameterizedTest
        @ValueSource(strings = {"link=eager", "link=lazy"})
        void aChainThatIsTooLongTakesNothing(String options) {
            open(options);
            pool.allocateChain(3);
            assertThat(pool.allocateChain(8)).isEqualTo(NULL);
            assertThat(pool.allocateChain(0)).isEqualTo(NULL);
            assertThat(chain(pool.allocateChain(7))).containsExactly(3L, 4L, 5L, 6L, 7L, 8L, 9L);
            assertThat(single.allocate(8)).isEqualTo(NULL);
        }

        @ParameterizedTest
        @ValueSource(strings = {"link=eager", "link=lazy"})
        void anEmptyPoolDoubles(String options) {
            open(options + ",growth=doubling");
            pool.allocateChain(10);
            assertThat(single.place(8)).isEqualTo(8 * 10);
            assertThat(single.footprint()).isEqualTo(8 * 20);
            assertThat(chain(pool.allocateChain(50)))
                    .hasSize(50)
                    .doesNotHaveDuplicates()
                    .allMatch(node -> node > 10);
            assertThat(single.footprint()).isEqualTo(8 * 80);
        }

        @ParameterizedTest
        @CsvSource({"eager, 10, 10", "eager, 5000, 5000", "lazy, 10, 0", "lazy, 5000, 0"})
        void onlyAnEagerPoolWorksAtTheStart(String link, long nodes, long work) {
            assertThat(Rig.real("pool:link=" + link + ",count=" + nodes, Rig.GROWING)
                            .machine
                            .work())
                    .isEqualTo(work);
        }
    }

    /** Masmano et al., 2004: with 32 subdivisions, the class from 5,760 to 5,887 is passed over by all but 5,760. */
    @ParameterizedTest
    @CsvSource({"tlsf, 5760, true", "tlsf, 5761, false", "tlsf:subdivisions=64, 5761, true", "best-fit, 5761, true"})
    void tlsfMissesAHoleInTheRequestsOwnClass(String spec, long request, boolean found) {
        Rig single = Rig.ideal(spec, Rig.GROWING);
        long hole = single.allocate(5887);
        single.allocate(1);
        single.free(hole);
        assertThat(single.holes()).startsWith(5887L);
        assertThat(single.place(request) == 0).isEqualTo(found);
    }
}
