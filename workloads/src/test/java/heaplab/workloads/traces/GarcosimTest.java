package heaplab.workloads.traces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import heaplab.workloads.Events;
import heaplab.workloads.Profile;
import heaplab.workloads.Trace;
import heaplab.workloads.TraceFormat;
import heaplab.workloads.Traces;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GarcosimTest {
    private static final int THREADS = 3;

    @TempDir
    Path folder;

    private Trace open(CharSequence text) {
        return Traces.open(Reading.save(folder, text.toString().getBytes(UTF_8)), warning -> {});
    }

    @Test
    void theFirstRootIsTheOneThatTheObjectIsBornWith() {
        assertThat(Reading.of(folder, "a T1 O7 S8 N0\n+ T1 O7\n+ T2 O7\n- T1 O7\n- T2 O7\n")
                        .events())
                .containsExactly("allocate 0 8 0", "addRoot 0", "dropRoot 0", "dropRoot 0", "free 0");
    }

    @Test
    void aThreadMayStallForLongerThanTheWindowBeforeItRootsItsObject() {
        String others = "r T2 C1 F16\n".repeat(70_000);
        assertThat(Reading.figures(open("a T1 O1 S10 N0\na T3 O2 S20 N0\n" + others + "+ T1 O1\n")))
                .containsExactly(2L, 1L, 0L, 30L, 30L, 10L, 1L);
    }

    @Test
    void objectsThatAreNeverRootedDoNotPileUp() {
        StringBuilder text = new StringBuilder();
        for (int object = 1; object <= 140_000; object++) {
            text.append("a T1 O" + object + " S8 N0\n");
        }
        assertThat(Profile.of(open(text), 0).peakLiveObjects()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void liveBytesAtEachAllocationAreThoseOfAFullWalk(long seed) {
        Model model = new Model(new Random(seed));
        for (int step = 0; step < 1500; step++) {
            model.step();
        }
        for (int thread = 0; thread < THREADS; thread++) {
            model.takeHold(thread);
        }
        Trace trace = open(model.text);
        List<Long> live = new ArrayList<>();
        Map<Integer, Long> sizes = new HashMap<>();
        trace.play(0, new Events() {
            @Override
            public void allocate(int id, long size, int slots) {
                sizes.put(id, size);
                live.add(sizes.values().stream().mapToLong(Long::longValue).sum());
            }

            @Override
            public void resize(int id, long size) {
                throw new AssertionError("GarCoSim has no resize");
            }

            @Override
            public void free(int id) {
                sizes.remove(id);
            }
        });
        assertThat(live).isEqualTo(model.liveAtAllocations);
        assertThat(sizes).hasSameSizeAs(model.reachable());

        Path copy = folder.resolve("copy");
        Traces.write(trace, 0, copy, TraceFormat.GARCOSIM);
        assertThat(Reading.of(copy).events()).isEqualTo(Reading.eventsOf(trace, 0));
    }

    /** Tidy lines and counted numbers take short cuts, which must lead to the same events. */
    @ParameterizedTest
    @ValueSource(longs = {1, 7, 1 << 10, 1L << 32, 1_000_003, 3_000_000_000_000_001L})
    void neitherSpacingNorTheChoiceOfNumbersMatters(long stride) {
        Model model = new Model(new Random(stride));
        for (int step = 0; step < 1500; step++) {
            model.step();
        }
        String tidy = model.text.toString();
        String renumbered = Pattern.compile("(?<=[OP])\\d+")
                .matcher(tidy)
                .replaceAll(number -> Long.toString(Long.parseLong(number.group()) * stride));
        List<String> events = Reading.of(folder, tidy).events();

        for (String text : List.of(
                renumbered,
                renumbered.toLowerCase(Locale.ROOT).strip(),
                renumbered.replace(" O", "\tO "),
                renumbered.replace("\n", " % a remark\r\n"))) {
            assertThat(Reading.of(folder, text).events()).isEqualTo(events);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a T1 O2 S8 S8 N0 | expected each field once but found 'S8'
            a T1 O2 S8x N0   | expected a number but found '8x'
            a T1 O2 S N0     | expected a number but found 'N0'
            a T1 O2 S8 Q0    | but found 'Q0'
            a T1 O2 S8 \u00e91 | but found '\\u00e91'
            a T1 O9223372036854775808 S8 | past the limit of 2^63 - 1 for a number
            """)
    void aBadFieldAfterGoodOnesIsNamed(String line, String cause) {
        assertThatThrownBy(() -> Reading.of(folder, "a T1 O1 S8 N0\n" + line + "\n"))
                .hasMessageContaining("line 2: ")
                .hasMessageEndingWith(cause);
    }

    /** Writes a trace of several threads at random, and walks the whole graph to know what is alive. An object's size is its number. */
    private static final class Model {
        final StringBuilder text = new StringBuilder();
        final List<Long> liveAtAllocations = new ArrayList<>();
        private final Random random;
        private final List<int[]> slots = new ArrayList<>(List.of(new int[0]));
        private final List<int[]> roots = new ArrayList<>();
        private final int[] statics = new int[2];
        private final int[] unheld = new int[THREADS];

        Model(Random random) {
            this.random = random;
        }

        void step() {
            int thread = random.nextInt(THREADS);
            List<Integer> held = List.copyOf(reachable());
            int some = held.isEmpty() ? 0 : held.get(random.nextInt(held.size()));
            int choice = random.nextInt(10);
            if (unheld[thread] != 0) {
                takeHold(thread);
            } else if (choice < 3 || some == 0) {
                allocate(thread);
            } else if (choice < 6) {
                int slot = random.nextInt(2);
                slots.get(some)[slot] = random.nextInt(4) == 0 ? 0 : held.get(random.nextInt(held.size()));
                text.append("w T" + thread + " P" + some + " #" + slot + " O" + slots.get(some)[slot] + "\n");
            } else if (choice == 6) {
                roots.add(new int[] {thread, some});
                text.append("+ T" + thread + " O" + some + "\n");
            } else if (!roots.isEmpty()) {
                int[] root = roots.remove(random.nextInt(roots.size()));
                text.append("- T" + root[0] + " O" + root[1] + "\n");
            }
        }

        void takeHold(int thread) {
            int object = unheld[thread];
            unheld[thread] = 0;
            if (object != 0 && random.nextInt(4) == 0) {
                int field = random.nextInt(statics.length);
                statics[field] = object;
                text.append("c T" + thread + " C1 F" + field + " O" + object + "\n");
            } else if (object != 0) {
                roots.add(new int[] {thread, object});
                text.append("+ T" + thread + " O" + object + "\n");
            }
        }

        private void allocate(int thread) {
            int object = slots.size();
            slots.add(new int[2]);
            text.append("a T" + thread + " O" + object + " S" + object + " N2\n");
            long live = object + reachable().stream().mapToLong(size -> size).sum();
            for (int waiting : unheld) {
                live += waiting;
            }
            liveAtAllocations.add(live);
            unheld[thread] = random.nextInt(8) == 0 ? 0 : object;
        }

        Set<Integer> reachable() {
            Set<Integer> seen = new TreeSet<>();
            Deque<Integer> pending = new ArrayDeque<>(List.of(statics[0], statics[1]));
            roots.forEach(root -> pending.add(root[1]));
            while (!pending.isEmpty()) {
                int object = pending.pop();
                if (object != 0 && seen.add(object)) {
                    pending.addAll(List.of(slots.get(object)[0], slots.get(object)[1]));
                }
            }
            return seen;
        }
    }
}
