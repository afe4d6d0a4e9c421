package heaplab.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import heaplab.specs.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TapeTest {
    private static final Workload EVERY_KIND = (seed, events) -> {
        for (int round = 0; round < 5000; round++) {
            events.enterRegion();
            events.allocate(round, 8L << 30, 0);
            events.allocate(round + 1, round, 1 + round % 7);
            events.resize(round, round);
            events.write(round + 1, round % 7, round % 2 == 0 ? Events.NULL : round + 1);
            events.read(round);
            events.addRoot(round);
            events.dropRoot(round);
            events.pin(round);
            events.unpin(round);
            events.addWeak(round + 3, round);
            events.readWeak(round + 3);
            events.dropWeak(round + 3);
            events.addFinalizer(round);
            events.free(round);
            events.free(round + 1);
            events.exitRegion();
        }
    };

    /** All on disk, partly, and all in memory. */
    @ParameterizedTest
    @ValueSource(longs = {0, 300_000, 1 << 30})
    void playsBackWhatWasRecordedWhereverItStops(long memoryBytes) {
        List<String> recorded = new ArrayList<>();
        List<String> played = new ArrayList<>();
        EVERY_KIND.play(1, logTo(recorded));
        try (Tape tape = Tape.record(EVERY_KIND, 1, memoryBytes, opening -> {})) {
            Tape.Cursor cursor = tape.cursor();
            for (int position = 0; position < recorded.size() + 997; position += 997) {
                cursor.playTo(position, logTo(played));
                assertThat(played.size()).isEqualTo(Math.min(position, recorded.size()));
            }
            assertThat(tape.profile().events()).isEqualTo(recorded.size());
        }
        assertThat(played).isEqualTo(recorded);
    }

    /** Part of a slab and then the disk, and several slabs. */
    @ParameterizedTest
    @ValueSource(longs = {3 << 20, 1 << 30})
    void aLongTapeAndItsOpeningPlayBackInOrder(long memoryBytes) {
        int objects = 900_000;
        Workload counting = (seed, events) -> {
            for (int size = 0; size < objects; size++) {
                events.allocate(0, size, size % 3);
                events.free(0);
            }
        };
        List<Tape> openings = new ArrayList<>();
        try (Tape tape = Tape.record(counting, 1, memoryBytes, openings::add)) {
            assertThat(countedUpTo(tape)).isEqualTo(objects);
        }
        assertThat(openings)
                .hasSize(memoryBytes < 1 << 30 ? 0 : 1)
                .allMatch(opening -> countedUpTo(opening) == opening.profile().allocations());
    }

    /** How many allocations came in order, with sizes 0, 1, 2 and so on. */
    private static long countedUpTo(Tape tape) {
        long[] next = {0};
        tape.play(0, new Events() {
            @Override
            public void allocate(int id, long size, int slots) {
                next[0] += size == next[0] && slots == size % 3 ? 1 : 0;
            }

            @Override
            public void resize(int id, long size) {}

            @Override
            public void free(int id) {}
        });
        return next[0];
    }

    @Test
    void refusesAStreamThatBreaksTheRules() {
        assertThatThrownBy(() -> Tape.record((seed, events) -> events.free(0), 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not alive");
        assertThatThrownBy(() -> Tape.record((seed, events) -> events.allocate(0, 9L << 30, 0), 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit of 8 GiB");
    }

    private static Events logTo(List<String> log) {
        return PlainEvents.to((name, arguments) -> log.add(name + arguments));
    }
}
