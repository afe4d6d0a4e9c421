package heaplab.workloads.traces;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import heaplab.workloads.internal.input.LineScanner;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {
    private static final List<String> ENDS = List.of("\n", "\r\n", "\r");

    /** A read may end anywhere: inside a number, or between a CR and its LF. */
    @ParameterizedTest
    @ValueSource(ints = {40, 300, 1 << 20})
    void theOnePassReadingAgreesWithTheJdksLinesWhereverAReadEnds(int longestRead) throws IOException {
        Random random = new Random(longestRead);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 20_000; i++) {
            text.append(random.nextInt(20) == 0 ? "" : "a S" + random.nextInt(100_000));
            text.append(ENDS.get(random.nextInt(ENDS.size())));
        }
        text.append("a S1");
        byte[] places = new byte[256];
        Arrays.fill(places, (byte) -1);
        places['S'] = 0;
        long[] values = new long[1];
        LineScanner lines = new LineScanner(inPieces(text.toString(), longestRead, random));

        int number = 0;
        int inOnePass = 0;
        for (String expected : text.toString().lines().toList()) {
            number++;
            if (expected.isEmpty()) {
                continue;
            }
            if (lines.nextTagged(places, values) == LineScanner.UNTIDY) {
                assertThat(lines.next()).isTrue();
                lines.moveTo(lines.position() + "a S".length());
                values[0] = lines.decimal("a size");
            } else {
                inOnePass++;
            }
            assertThat(lines.number()).isEqualTo(number);
            assertThat("a S" + values[0]).isEqualTo(expected);
        }
        assertThat(lines.nextTagged(places, values)).isEqualTo(LineScanner.UNTIDY);
        assertThat(lines.next()).isFalse();
        assertThat(inOnePass).isGreaterThan(5000);
    }

    private static InputStream inPieces(String text, int longest, Random random) {
        return new ByteArrayInputStream(text.getBytes(US_ASCII)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(longest)));
            }
        };
    }
}
