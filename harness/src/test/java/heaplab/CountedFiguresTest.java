package heaplab;

import static org.assertj.core.api.Assertions.assertThat;

import heaplab.internal.plan.BuiltInPlans;
import heaplab.internal.plan.ResolvedPlan;
import heaplab.reports.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** No counted figure moves by accident, as it might when code is tuned for the host. */
class CountedFiguresTest {
    private static final Path PINNED = Path.of("src/test/resources/counted-figures.tsv");
    private static final Path FOUND = Path.of("target/counted-figures.tsv");
    private static final List<String> FIELDS = List.of(
            "workload",
            "strategy",
            "status",
            "work",
            "operation_work_max",
            "peak_footprint_bytes",
            "metadata_bytes",
            "collections",
            "bytes_copied");

    @Test
    void everyStrategyAndVariantCountsWhatThePinnedTableSays() throws IOException {
        List<String> strategies = BuiltInPlans.fill("full", new ResolvedPlan(Lab.standard())).strategyEntries.stream()
                .map(strategyEntry -> strategyEntry.strategy().toString())
                .filter(spec -> !spec.contains("+"))
                .toList();
        Plan plan = Plan.empty()
                .workloads("synthetic:count=10000,lifetime=exponential(300)", "lisp-churn:count=60000", "sqlite")
                .strategies(strategies.toArray(String[]::new))
                .heaps("3x");
        List<String> rows = new ArrayList<>(List.of(String.join("\t", FIELDS)));
        Sweep.of(plan).results().cells().forEach(result -> rows.add(row(result)));
        Files.write(FOUND, rows);

        List<String> pinned = Files.readAllLines(PINNED);
        assertThat(Stream.concat(
                        rows.stream().filter(row -> !pinned.contains(row)),
                        pinned.stream().filter(row -> !rows.contains(row))))
                .as("if the change is meant, copy %s to %s, and say why in the commit", FOUND, PINNED)
                .isEmpty();
    }

    private static String row(Result result) {
        return FIELDS.stream()
                .map(field -> Objects.toString(result.fields().get(field), "-"))
                .collect(Collectors.joining("\t"));
    }
}
