package heaplab.internal.bench;

import heaplab.Lab;
import heaplab.allocators.Layout;
import heaplab.internal.run.HeapSize;
import heaplab.internal.run.Settings;
import heaplab.internal.run.Simulation;
import heaplab.internal.run.StrategySpec;
import heaplab.workloads.Tape;
import heaplab.workloads.Traces;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One whole replay of one cell on a fresh heap, counters on and no census taken. It serves every strategy. */
@State(Scope.Benchmark)
public class CellBenchmark {
    /** A file that holds the cell's events. */
    @Param("")
    public String events;

    @Param("")
    public String strategy;

    @Param("")
    public String heap;

    @Param("")
    public String layout;

    /** The plugins' files, a line each. */
    @Param("")
    public String plugins;

    private Tape tape;
    private StrategySpec strategySpec;
    private Settings settings;

    @Setup
    public void load() {
        Lab lab = Lab.standard();
        for (String plugin : plugins.lines().toList()) {
            lab = lab.withPlugin(Path.of(plugin));
        }
        tape = Tape.record(Traces.open(Path.of(events), warning -> {}), 1);
        strategySpec = new StrategySpec(strategy, lab.allocators(), lab.collectors());
        settings = new Settings(strategySpec);
        settings.heap = HeapSize.parse(heap);
        settings.layout = Layout.valueOf(layout);
        // No budget is needed, since the cell has already finished once.
        settings.budget = Long.MAX_VALUE;
    }

    @Benchmark
    public long replay() {
        return new Simulation(tape, strategySpec, settings).replayOnly();
    }

    @TearDown
    public void close() {
        tape.close();
    }
}
