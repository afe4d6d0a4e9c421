package heaplab.allocators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordArrayTest {
    private static final int SPAN = 5000;

    /** In the flat array, and far out among the pages. */
    @ParameterizedTest
    @ValueSource(longs = {0, (1L << 33) - SPAN / 2})
    void storesAndCopiesLikeAPlainArray(long base) {
        Random random = new Random(base);
        WordArray words = new WordArray();
        long[] plain = new long[SPAN];
        for (int step = 0; step < 300; step++) {
            int from = random.nextInt(SPAN);
            int to = random.nextInt(SPAN);
            int count = random.nextInt(SPAN - Math.max(from, to));
            plain[from] = random.nextLong();
            words.set(base + from, plain[from]);
            System.arraycopy(plain, from, plain, to, count);
            WordArray.copy(words, base + from, words, base + to, count);

            long[] found = new long[SPAN];
            for (int i = 0; i < SPAN; i++) {
                found[i] = words.get(base + i);
            }
            assertThat(found).isEqualTo(plain);
        }
    }
}
