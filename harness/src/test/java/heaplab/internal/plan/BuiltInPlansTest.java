package heaplab.internal.plan;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import heaplab.Lab;
import heaplab.allocators.AllocatorType;
import heaplab.reports.Cell;
import heaplab.specs.Described;
import heaplab.workloads.Workloads;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInPlansTest {
    private final Lab lab = Lab.standard().with(new AllocatorType("mine", "Never run.", context -> {
        throw new AssertionError();
    }));

    @Test
    void quickHasTheClassicsAndWhateverTheUserAdded() {
        assertThat(cells("quick"))
                .extracting(Cell::strategy)
                .contains("first-fit", "next-fit", "best-fit", "worst-fit", "buddy", "tlsf")
                .contains("mark-sweep", "refcount", "semispace", "mine");
    }

    @Test
    void fullHasEveryCombinationOnEveryWorkload() {
        List<Cell> cells = cells("full");
        for (Described workload : Workloads.types()) {
            Set<String> strategies = cells.stream()
                    .filter(cell -> cell.workload().equals(workload.name()))
                    .map(Cell::strategy)
                    .collect(toSet());
            assertThat(strategies).contains("mine", "first-fit:order=lifo", "mark-sweep:marker=dsw");
            for (Described collector : lab.collectors().types()) {
                for (Described allocator : lab.allocators().types()) {
                    assertThat(strategies)
                            .contains(allocator.name(), collector.name(), collector.name() + "+" + allocator.name());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 16})
    void shardsDivideAPlanEvenlyAndBreakUpAStride(int count) {
        List<Shard> shards = IntStream.rangeClosed(1, count)
                .mapToObj(number -> Shard.parse(number + "/" + count))
                .toList();
        int cells = 3 * count * count;
        for (int index = 0; index < cells; index++) {
            int cell = index;
            assertThat(shards).filteredOn(shard -> shard.has(cell)).hasSize(1);
        }
        for (Shard shard : shards) {
            assertThat(IntStream.range(0, cells).filter(shard::has)).hasSize(3 * count);
            assertThat(IntStream.range(0, cells).filter(shard::has).filter(index -> index % count == 0))
                    .hasSize(3);
        }
    }

    private List<Cell> cells(String name) {
        return BuiltInPlans.fill(name, new ResolvedPlan(lab)).tasks().stream()
                .map(Task::cell)
                .toList();
    }
}
