package heaplab.internal.reproduce;

import heaplab.Lab;
import heaplab.Plan;
import heaplab.Strategy;
import heaplab.Sweep;
import heaplab.reports.Result;
import heaplab.workloads.Tape;
import heaplab.workloads.Workload;
import heaplab.workloads.Workloads;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Runs one experiment's cells, on the engine that sweeps use, and keeps their results. */
public final class ExperimentRunner {
    /** Experiments take seeds 1 to this, unless they say otherwise. */
    public static final int SEEDS = 5;

    /** The shipped recordings of real programs: all but {@code threads}, which is a test program. */
    public static final List<String> RECORDINGS = List.of("cc1", "gawk", "git", "jq", "perl", "python", "sqlite");

    private final int jobs;
    private final List<Workload> traces;
    private final UnaryOperator<String> standIn;
    private final List<ExperimentCell> trials = new ArrayList<>();
    private boolean usedPrograms;

    /** A runner whose real programs include the user's {@code traces}. */
    public ExperimentRunner(int jobs, List<Workload> traces) {
        this(jobs, traces, UnaryOperator.identity());
    }

    /** The same, where {@code standIn} gives the strategy that really runs when one is asked for. */
    public ExperimentRunner(int jobs, List<Workload> traces, UnaryOperator<String> standIn) {
        this.jobs = jobs;
        this.traces = List.copyOf(traces);
        this.standIn = standIn;
    }

    /** A plan of these workloads with the usual seeds. */
    public static Plan plan(List<String> workloads) {
        return Plan.empty().workloads(workloads.toArray(String[]::new)).seeds(SEEDS);
    }

    /** The recordings, and then the user's traces. */
    public List<Workload> programs() {
        usedPrograms = true;
        return Stream.concat(RECORDINGS.stream().map(Workloads::parse), traces.stream())
                .toList();
    }

    /** A plan of the {@link #programs}. */
    public Plan programPlan() {
        Plan plan = Plan.empty();
        for (Workload program : programs()) {
            plan = plan.workload(program);
        }
        return plan;
    }

    /** Whether the user's traces had a part in the results. */
    public boolean usedPrograms() {
        return usedPrograms;
    }

    /** The strategy that runs when this spec is asked for. */
    public Strategy strategy(String spec) {
        return Lab.standard().strategy(standIn.apply(spec));
    }

    /** Sweeps the plan with these strategies. */
    public void sweep(Plan plan, List<String> strategies) {
        List<String> specs =
                strategies.stream().map(spec -> strategy(spec).toString()).toList();
        Plan whole = plan.strategies(specs.toArray(String[]::new));
        for (Result result : Sweep.of(whole).jobs(jobs).results().cells()) {
            for (int i = 0; i < specs.size(); i++) {
                if (specs.get(i).equals(result.cell().strategy())) {
                    trials.add(
                            new ExperimentCell(strategies.get(i), result.cell().heap(), result, null));
                }
            }
        }
    }

    public void sweep(Plan plan, String... strategies) {
        sweep(plan, List.of(strategies));
    }

    /**
     * Works on each workload at each seed, for cells that a plan cannot state, such as one whose heap depends on
     * another's result.
     */
    public void onEachTape(List<String> workloads, int seeds, Consumer<SingleRuns> work) {
        List<Supplier<List<ExperimentCell>>> tasks = new ArrayList<>();
        for (String workload : workloads) {
            for (long seed : LongStream.rangeClosed(1, seeds).toArray()) {
                tasks.add(() -> {
                    try (Tape tape = Tape.record(Workloads.parse(workload), seed)) {
                        SingleRuns single = new SingleRuns(this, tape);
                        work.accept(single);
                        return single.trials();
                    }
                });
            }
        }
        Parallel.run(jobs, tasks).forEach(trials::addAll);
    }

    /** Every cell so far, however it ended. */
    public Runs runs() {
        return new Runs(List.copyOf(trials));
    }
}
