package heaplab.reports.internal.analysis;

import heaplab.reports.Metric;
import heaplab.reports.Provenance;
import heaplab.reports.Result;
import heaplab.reports.Results;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** All the results of one layout, ranked on each workload and across them. Layouts are never compared. */
public final class LayoutResults {
    private final String layout;
    private final List<WorkloadResults> subjects = new ArrayList<>();
    private final List<Ranking> overall = new ArrayList<>();
    private final Map<WorkloadResults, List<Ranking>> bySubject = new HashMap<>();

    private LayoutResults(List<Result> cells, Provenance provenance, Set<String> collectors, ShortNames names) {
        layout = cells.get(0).cell().layout();
        for (List<Result> runs : WorkloadResults.groups(cells, run -> run.cell().workload())) {
            String workload = runs.get(0).cell().workload();
            subjects.add(new WorkloadResults(
                    names.of(workload), runs, provenance.source(workload).recorded(), collectors));
        }
        Map<StrategyKind, String> heaps = new EnumMap<>(StrategyKind.class);
        for (StrategyKind kind : StrategyKind.values()) {
            List<Replicates> trials = subjects.stream()
                    .flatMap(subject -> subject.trials(kind).stream())
                    .toList();
            RankingHeap.choose(kind, trials).ifPresent(heap -> heaps.put(kind, heap));
        }
        for (Criterion criterion : Criterion.values()) {
            String heap = heaps.get(criterion.kind());
            if (heap != null) {
                Ranking.of(criterion, heap, subjects).ifPresent(overall::add);
                subjects.forEach(subject -> rank(criterion, heap, subject));
            }
        }
    }

    public static List<LayoutResults> of(Results results) {
        Set<String> collectors = results.cells().stream()
                .filter(StrategyKind::collects)
                .map(run -> run.cell().strategy())
                .collect(Collectors.toSet());
        ShortNames names = new ShortNames(results);
        return WorkloadResults.groups(results.cells(), run -> run.cell().layout()).stream()
                .map(cells -> new LayoutResults(cells, results.provenance(), collectors, names))
                .toList();
    }

    /** A workload on which nothing completed in the study's heap is ranked in a heap of its own. */
    private void rank(Criterion criterion, String heap, WorkloadResults subject) {
        StrategyKind kind = criterion.kind();
        boolean usable = subject.trials(kind, heap).stream().anyMatch(Replicates::isComplete);
        (usable ? Optional.of(heap) : RankingHeap.choose(kind, subject.trials(kind)))
                .flatMap(own -> Ranking.of(criterion, own, List.of(subject)))
                .ifPresent(ranking -> bySubject
                        .computeIfAbsent(subject, key -> new ArrayList<>())
                        .add(ranking));
    }

    public String layout() {
        return layout;
    }

    public List<WorkloadResults> subjects() {
        return subjects;
    }

    /** Across the workloads. */
    public List<Ranking> rankings() {
        return overall;
    }

    public List<Ranking> rankings(WorkloadResults subject) {
        return bySubject.getOrDefault(subject, List.of());
    }

    /** The same contest on the same workloads in each other heap that has them all, the largest first. */
    public List<Ranking> inOtherHeaps(Ranking ranking) {
        return ranking.subjects().get(0).trials(ranking.criterion().kind()).stream()
                .filter(trial -> trial.isComplete() && !trial.heap().equals(ranking.heap()))
                .sorted(Comparator.comparingDouble(trial -> -trial.mean(Metric.HEAP_BYTES)))
                .map(Replicates::heap)
                .distinct()
                .flatMap(heap -> Ranking.of(ranking.criterion(), heap, ranking.subjects()).stream())
                .filter(other -> other.subjectsLeftOut().isEmpty())
                .toList();
    }

    public Optional<Ranking> ranking(Criterion criterion, WorkloadResults subject) {
        return rankings(subject).stream()
                .filter(ranking -> ranking.criterion() == criterion)
                .findFirst();
    }
}
