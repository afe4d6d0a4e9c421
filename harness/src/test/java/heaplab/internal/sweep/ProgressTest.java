package heaplab.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import heaplab.Lab;
import heaplab.internal.plan.ResolvedPlan;
import heaplab.internal.plan.WorkloadSource;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressTest {
    @Test
    @Timeout(60)
    void goesOnNamingWhatIsRunningWhileNoCellEnds() throws InterruptedException {
        StringWriter log = new StringWriter();
        try (Progress progress = new Progress(new PrintWriter(log), false, 3, Duration.ofMillis(1))) {
            progress.started("tlsf on cc1");
            progress.started("lea on cc1");
            progress.advance("tlsf on cc1");
            progress.begin();
            while (log.toString().lines().count() < 3) {
                Thread.sleep(1);
            }
        }
        assertThat(log.toString().lines()).allMatch(line -> line.matches("1 of 3 cells, [\\d.]+ s: lea on cc1"));
    }

    @Test
    void cheapCellsRunFirst() {
        ResolvedPlan plan = new ResolvedPlan(Lab.standard());
        plan.workloads.add(WorkloadSource.of("synthetic:count=1000"));
        List.of("best-fit", "handles", "semispace", "best-fit:index=tree", "tlsf")
                .forEach(plan::addStrategy);
        List<String> order = new ArrayList<>();
        new LocalRunner(1)
                .run(
                        plan,
                        plan.tasks(),
                        (task, outcome) -> order.add(task.strategy().toString()));

        assertThat(order).containsExactly("best-fit:index=tree", "tlsf", "semispace", "best-fit", "handles");
    }
}
