package heaplab.internal.cli;

import heaplab.Lab;
import heaplab.Run;
import heaplab.Strategy;
import heaplab.allocators.Layout;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose one strategy and the machine that it runs on. */
final class StrategyOptions {
    @Option(
            names = "--strategy",
            paramLabel = "SPEC",
            required = true,
            description = "An allocator, a collector, or collector+allocator, with options: tlsf, "
                    + "mark-sweep:marker=dsw+best-fit.")
    private String strategy;

    @Option(
            names = "--layout",
            paramLabel = "real|32-bit|ideal",
            description =
                    "A 64-bit machine with headers and alignment (the default), a 32-bit one, or placement policy alone.")
    private Layout layout = Layout.REAL;

    @Option(
            names = "--budget",
            paramLabel = "WORDS",
            description = "Stop as over-budget past this much counted work an event (default: 100000).")
    private @Nullable Long budget;

    Strategy strategy(Lab lab) {
        return lab.strategy(strategy);
    }

    Layout layout() {
        return layout;
    }

    Run configure(Run run) {
        return budget == null ? run.layout(layout) : run.layout(layout).budget(budget);
    }
}
