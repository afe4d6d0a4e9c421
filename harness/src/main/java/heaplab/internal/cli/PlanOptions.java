package heaplab.internal.cli;

import heaplab.Lab;
import heaplab.allocators.Layout;
import heaplab.internal.plan.BuiltInPlans;
import heaplab.internal.plan.PlanReader;
import heaplab.internal.plan.ResolvedPlan;
import heaplab.internal.plan.WorkloadSource;
import heaplab.specs.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose a plan and change it. */
final class PlanOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "PLAN",
            description =
                    "A plan in YAML, or one that is built in: quick (the default); each, which has every strategy; "
                            + "or full, which runs every strategy combination on every named workload.")
    private @Nullable Path named;

    private Path fallback = Path.of(BuiltInPlans.QUICK);

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description =
                    "A recorded trace. It replaces the workloads of a built-in plan, and adds to those of your own.")
    private List<Path> traces = new ArrayList<>();

    @Option(names = "--workload", paramLabel = "SPEC", description = "A workload, in place of the plan's.")
    private List<String> workloads = new ArrayList<>();

    @Option(names = "--strategy", paramLabel = "SPEC", description = "A strategy, in place of the plan's.")
    private List<String> strategies = new ArrayList<>();

    @Option(
            names = "--heap",
            paramLabel = "SIZE",
            split = ",",
            description = "The collectors' heaps, in place of the plan's: 64M, 2.5x or grow.")
    private List<String> heaps = new ArrayList<>();

    @Option(names = "--allocator-heap", paramLabel = "SIZE", split = ",", description = "The same for allocators.")
    private List<String> allocatorHeaps = new ArrayList<>();

    @Option(
            names = "--layout",
            paramLabel = "real|32-bit|ideal",
            split = ",",
            description = "The layouts, in place of the plan's.")
    private List<Layout> layouts = new ArrayList<>();

    @Option(names = "--seeds", paramLabel = "N", description = "Seeds 1 to N, in place of the plan's.")
    private @Nullable Long seeds;

    @Option(
            names = "--budget",
            paramLabel = "WORDS",
            description = "The limit on counted work an event, in place of the plan's. No cell is then stopped early.")
    private @Nullable Long budget;

    @Option(names = "--verify", description = "Check every cell against an independent model as it runs.")
    private boolean verify;

    /** Whether the user said what to run. */
    boolean choosesCells() {
        return named != null || !traces.isEmpty() || !workloads.isEmpty() || !strategies.isEmpty();
    }

    /** The plan to take if the user named none. */
    void defaultTo(Path plan) {
        fallback = plan;
    }

    ResolvedPlan design(List<Path> plugins, Consumer<String> warnings) {
        Path plan = named == null ? fallback : named;
        ResolvedPlan design = new ResolvedPlan(Lab.standard());
        plugins.forEach(design::addPlugin);
        boolean builtIn = BuiltInPlans.NAMES.contains(plan.toString());
        if (builtIn) {
            BuiltInPlans.fill(plan.toString(), design);
        } else if (Files.exists(plan) || !plan.toString().matches("\\w+")) {
            PlanReader.read(plan, design, warnings);
        } else {
            throw BadInputException.unknown("plan", plan.toString(), BuiltInPlans.NAMES);
        }
        if (!workloads.isEmpty() || (builtIn && !traces.isEmpty())) {
            design.workloads.clear();
        }
        override(design, warnings);
        if (design.workloads.isEmpty()) {
            throw new BadInputException(plan + " has no 'workloads'; add some, or give --trace or --workload");
        }
        if (design.contenders.isEmpty()) {
            throw new BadInputException(plan + " has no 'strategies'; add some, or give --strategy");
        }
        return design;
    }

    private void override(ResolvedPlan design, Consumer<String> warnings) {
        workloads.forEach(spec -> design.workloads.add(WorkloadSource.of(spec)));
        traces.forEach(trace -> design.workloads.add(WorkloadSource.of(trace, warnings)));
        if (!strategies.isEmpty()) {
            design.contenders.clear();
            strategies.forEach(design::addStrategy);
        }
        design.contenders.replaceAll(contender -> {
            boolean kept = (contender.strategy().isCollector() ? heaps : allocatorHeaps).isEmpty();
            return kept ? contender : new ResolvedPlan.Contender(contender.strategy(), List.of());
        });
        if (!allocatorHeaps.isEmpty()) {
            design.allocatorHeaps =
                    allocatorHeaps.stream().map(ResolvedPlan::heap).toList();
        }
        if (!heaps.isEmpty()) {
            design.heaps = heaps.stream().map(ResolvedPlan::heap).toList();
            if (!design.usesHeaps()) {
                warnings.accept("no collector takes --heap; allocators take theirs from --allocator-heap");
            }
        }
        if (!layouts.isEmpty()) {
            design.layouts = List.copyOf(layouts);
        }
        if (seeds != null) {
            design.seeds = ResolvedPlan.seeds(seeds);
        }
        if (budget != null) {
            design.checks = design.checks.withBudget(budget);
        }
        if (verify) {
            design.checks = design.checks.withVerifier();
        }
    }
}
