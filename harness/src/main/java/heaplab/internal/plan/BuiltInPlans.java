package heaplab.internal.plan;

import heaplab.Lab;
import heaplab.allocators.internal.parts.GiveBack;
import heaplab.specs.Described;
import heaplab.specs.Option;
import heaplab.workloads.Workloads;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The plans that come with heaplab. They are made from the lab's catalogues, so a plugin's strategies join them. */
public final class BuiltInPlans {
    public static final String QUICK = "quick";
    public static final String EACH = "each";
    public static final List<String> NAMES = List.of(QUICK, EACH, "full");

    private static final List<String> QUICK_WORKLOADS =
            List.of("die-young", "lisp-churn", "synthetic", "cc1", "sqlite");
    private static final List<String> QUICK_ALLOCATORS = List.of(
            "first-fit",
            "next-fit",
            "best-fit",
            "worst-fit",
            "first-fit:index=tree",
            "best-fit:index=tree",
            "buddy",
            "segregated",
            "lea",
            "tlsf",
            "slab");
    private static final List<String> QUICK_COLLECTORS =
            List.of("mark-sweep", "mark-compact", "semispace", "generational", "immix", "refcount");
    private static final List<String> HEAPS = List.of("3x", "4x", "6x");

    /** Words of work an event. Only a search of thousands of holes at every request comes near either. */
    private static final long QUICK_BUDGET = 10_000;

    private static final long FULL_BUDGET = 2_000;

    private BuiltInPlans() {}

    /** Fills in a design, which may have plugins already. */
    public static ResolvedPlan fill(String name, ResolvedPlan design) {
        design.name = name;
        design.seeds = ResolvedPlan.seeds(3);
        design.heaps = HEAPS;
        switch (name) {
            case QUICK -> quick(design);
            case EACH -> each(design);
            default -> full(design);
        }
        return design;
    }

    private static void quick(ResolvedPlan design) {
        QUICK_WORKLOADS.forEach(spec -> design.workloads.add(WorkloadSource.of(spec)));
        QUICK_ALLOCATORS.forEach(design::addStrategy);
        QUICK_COLLECTORS.forEach(design::addStrategy);
        List<String> standard = types(Lab.standard()).map(Described::name).toList();
        types(design.lab)
                .map(Described::name)
                .filter(name -> !standard.contains(name))
                .forEach(design::addStrategy);
        design.checks = design.checks.withBudget(QUICK_BUDGET).stoppingEarly();
    }

    /** Each strategy with its defaults, on blocks and on a pointer graph. */
    private static void each(ResolvedPlan design) {
        QUICK_WORKLOADS.subList(0, 2).forEach(spec -> design.workloads.add(WorkloadSource.of(spec)));
        types(design.lab).forEach(type -> design.addStrategy(type.name()));
        design.checks = design.checks.withBudget(QUICK_BUDGET).stoppingEarly();
    }

    /** Every strategy has its defaults at each heap; variants and pairs, being many, have the middle heap alone. */
    private static void full(ResolvedPlan design) {
        Workloads.types().forEach(type -> design.workloads.add(WorkloadSource.of(type.name())));
        design.checks = design.checks.withBudget(FULL_BUDGET).stoppingEarly();
        types(design.lab).forEach(type -> design.addStrategy(type.name()));
        List<String> others = new ArrayList<>();
        types(design.lab).forEach(type -> others.addAll(variants(type)));
        for (Described collector : design.lab.collectors().types()) {
            design.lab.allocators().types().forEach(allocator -> others.add(collector.name() + "+" + allocator.name()));
        }
        others.stream()
                .map(design.lab::strategy)
                .forEach(strategy -> design.contenders.add(new ResolvedPlan.Contender(
                        strategy, strategy.isCollector() ? List.of(HEAPS.get(1)) : List.of())));
    }

    /** The strategy with one option at a time set to each of its other choices. */
    private static List<String> variants(Described type) {
        List<String> specs = new ArrayList<>();
        for (Option<?> option : type.options()) {
            // Giving memory back changes only resident memory, by which nothing is ranked.
            if (List.of(GiveBack.TRIM, GiveBack.RELEASE).contains(option)) {
                continue;
            }
            option.choices().stream()
                    .filter(choice -> !choice.equals(option.defaultText()))
                    .forEach(choice -> specs.add(type.name() + ":" + option.name() + "=" + choice));
        }
        return specs;
    }

    private static Stream<Described> types(Lab lab) {
        return Stream.concat(lab.allocators().types().stream(), lab.collectors().types().stream());
    }
}
