package heaplab.workloads.traces;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import heaplab.specs.BadInputException;
import heaplab.workloads.Profile;
import heaplab.workloads.Tape;
import heaplab.workloads.Trace;
import heaplab.workloads.Traces;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class TracesTest {
    @TempDir
    Path folder;

    private Trace open(String text) {
        return Traces.open(Reading.save(folder, text.getBytes(ISO_8859_1)), warning -> {});
    }

    @Test
    void aTraceIsNamedAfterItsFileAndHasNoSeed() {
        Trace trace = open("1\n1\na 0 8\n");
        assertThat(trace.name()).isEqualTo("sample");
        assertThat(trace.isSeeded()).isFalse();
    }

    @Test
    void whatIsNoTraceIsToldSo() {
        assertThatThrownBy(() -> Reading.of(folder.resolve("gone")))
                .hasMessageEndingWith("gone: no such file or folder");
        assertThatThrownBy(() -> Reading.of(folder)).hasMessageContaining("this is a folder");
        assertThatThrownBy(() -> open("")).hasMessageEndingWith("sample, line 1: the file is empty");
        assertThatThrownBy(() -> open("\357\273\277 \r\n\n")).hasMessageEndingWith("the file is empty");
        assertThatThrownBy(() -> open("\3757zXZ\0")).hasMessageContaining("an xz file");
        assertThatThrownBy(() -> open("\n\033[31mhello\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("line 2: unknown trace format, starting '\\u001b[31mhello'");
    }

    @Test
    void warningsGoOutOnce() {
        List<String> warnings = new ArrayList<>();
        Trace trace = Traces.open(Reading.save(folder, "1\n2\nf 0\na 0 8\n".getBytes(UTF_8)), warnings::add);
        Profile.of(trace, 0);
        Profile.of(trace, 1);
        assertThat(warnings).hasSize(1);
    }

    @Test
    void aRefusalByTheSinkGetsItsLine() {
        for (String text : List.of(
                "2\n2\na 0 8\na 1 99999999999\n",
                "id,lower,upper,size\na,0,1,8\nb,0,1,8\nc,0,1,99999999999\nd,0,1,8\n",
                "a O1 S8 N0\n+ O1\n\na O2 S99999999999 N0\na O3 S8 N0\n+ O3\n+ O2\n")) {
            assertThatThrownBy(() -> Tape.record(open(text), 0))
                    .hasMessageContaining("sample, line 4: a request of 99999999999 bytes is past the limit");
        }
    }

    @Test
    void aLineMayBeAsLongAsTheLimitAndNoLonger() {
        String start = "v 10400 3\r\na 8 1\r\n+ 0\r\ns ";
        assertThat(Profile.of(open(start + "x".repeat((1 << 20) - 2) + "\r\n+ 0\r\n"), 0)
                        .allocations())
                .isEqualTo(2);
        assertThatThrownBy(() -> Profile.of(open(start + "x".repeat((1 << 20) - 1) + "\r\n"), 0))
                .hasMessageEndingWith("line 4: the line is past the limit of 1 MiB");
    }

    @Test
    void linesAreCountedRightAcrossBuffers() {
        for (int shift = 0; shift < 7; shift++) {
            String text = " ".repeat(shift) + "= Start\r\n" + "- 0x0\r\n".repeat(30_000) + "?\r\n";
            assertThatThrownBy(() -> Profile.of(open(text), 0)).hasMessageContaining("line 30002:");
        }
    }

    @Test
    void idsStaySmallThoughTheFileNeverUsesOneAgain() {
        StringBuilder text = new StringBuilder("10000\n19990\n");
        for (int i = 0; i < 10_000; i++) {
            text.append(i < 10 ? "" : "f " + (i - 10) + "\n").append("a " + i + " 8\n");
        }
        assertThat(Profile.of(open(text.toString()), 0).ids()).isEqualTo(10);
    }

    @Test
    void heaptrackFreesTheNewestBlockOfAKind() {
        assertThat(Reading.of(folder, "v 10400 3\na 8 1\n+ 0\n+ 0\n- 0\n- 0\n").events())
                .containsExactly("allocate 0 8 0", "allocate 1 8 0", "free 1", "free 0");
    }

    @Test
    void streamsThatWereJoinedAreReadToTheEnd() throws IOException {
        for (String method : List.of("gzip", "zstd")) {
            ByteArrayOutputStream joined = new ByteArrayOutputStream();
            joined.write(Reading.compress(method, "= Start\n+ 0x10 0x8\n".getBytes(UTF_8)));
            int first = joined.size();
            joined.write(Reading.compress(method, "- 0x10\n".getBytes(UTF_8)));
            assertThat(Reading.of(Reading.save(folder, joined.toByteArray())).story())
                    .isEqualTo("+8 -8");
            for (int length = first + 1; length < joined.size(); length++) {
                Path cut = Reading.save(folder, Arrays.copyOf(joined.toByteArray(), length));
                assertThatThrownBy(() -> Reading.of(cut), "%s cut to %d", method, length)
                        .hasMessageContaining("the " + method + " stream is");
            }
        }
    }

    @Test
    void skippableZstdFramesAreSkipped() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write("P*M\030\002\0\0\0ab".getBytes(ISO_8859_1));
        file.write(Reading.compress("zstd", ("1\n1\n" + "\n".repeat(300_000) + "a 0 8\n").getBytes(UTF_8)));
        assertThat(Reading.of(Reading.save(folder, file.toByteArray())).story()).isEqualTo("+8");
    }

    @Test
    void aTableTooLongForMemoryIsSortedOnDisk() {
        int rows = 300_000;
        long[] change = new long[1100];
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("id,lower,upper,size\n");
        for (int row = 0; row < rows; row++) {
            int lower = random.nextInt(1000);
            int upper = lower + 1 + random.nextInt(20);
            int size = random.nextInt(100);
            change[lower] += size;
            change[upper] -= size;
            text.append(row + "," + lower + "," + upper + "," + size + "\n");
        }
        Arrays.parallelPrefix(change, Long::sum);
        Profile profile = Profile.of(open(text.toString()), 0);
        assertThat(profile.frees()).isEqualTo(rows);
        assertThat(profile.peakLiveBytes())
                .isEqualTo(Arrays.stream(change).max().orElseThrow());
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs mkfifo")
    void aPipeCanBePlayedTwice() throws Exception {
        Path pipe = folder.resolve("pipe");
        assumeTrue(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor() == 0);
        String text = "= Start\n" + "+ 0x10 0x8\n- 0x10\n".repeat(100_000);
        FutureTask<Path> writing = new FutureTask<>(() -> Files.writeString(pipe, text));
        new Thread(writing).start();
        Trace trace = Traces.open(pipe, warning -> {});
        writing.get();
        assertThat(Profile.of(trace, 0).frees()).isEqualTo(100_000);
        assertThat(Profile.of(trace, 0).frees()).isEqualTo(100_000);
    }
}
