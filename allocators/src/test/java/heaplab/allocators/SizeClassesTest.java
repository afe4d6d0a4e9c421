package heaplab.allocators;

import static org.assertj.core.api.Assertions.assertThat;

import heaplab.allocators.internal.parts.SizeClasses;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizeClassesTest {
    @ParameterizedTest
    @CsvSource({"REAL, 8, 1", "REAL, 8, 2", "REAL, 8, 32", "REAL, 8, 64", "IDEAL, 32, 1", "IDEAL, 32, 8"})
    void theClassesAreThoseFoundByCountingUpInSteps(Layout layout, long grain, long steps) {
        SizeClasses classes = new SizeClasses(layout, steps);
        int number = 0;
        for (long size = 0; size <= layout.scale(Machine.LARGEST_HEAP); number++) {
            long next = size + Math.max(grain, Long.highestOneBit(size) / steps);
            assertThat(classes.size(number)).isEqualTo(size);
            assertThat(classes.floor(size)).isEqualTo(number);
            assertThat(classes.floor(next - 1)).isEqualTo(number);
            assertThat(classes.ceiling(size + 1)).isEqualTo(number + 1);
            assertThat(classes.ceiling(next)).isEqualTo(number + 1);
            size = next;
        }
        assertThat(classes.count()).isEqualTo(number);
    }
}
