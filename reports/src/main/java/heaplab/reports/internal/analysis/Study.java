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
public final class Study {
    private final String layout;
    private final List<Subject> subjects = new ArrayList<>();
    private final List<Ranking> overall = new ArrayList<>();
    private final Map<Subject, List<Ranking>> bySubject = new HashMap<>();

    private Study(List<Result> cells, Provenance provenance, Set<String> collectors, ShortNames names) {
        layout = cells.get(0).cell().layout();
        for (List<Result> runs : Subject.groups(cells, run -> run.cell().workload())) {
            String workload = runs.get(0).cell().workload();
            subjects.add(new Subject(
                    names.of(workload), runs, provenance.source(workload).recorded(), collectors));
        }
        Map<StrategyKind, String> heaps = new EnumMap<>(StrategyKind.class);
        for (StrategyKind kind : StrategyKind.values()) {
            List<Trial> trials = subjects.stream()
                    .flatMap(subject -> subject.trials(kind).stream())
                    .toList();
            Heaps.principal(kind, trials).ifPresent(heap -> heaps.put(kind, heap));
        }
        for (Contest contest : Contest.values()) {
            String heap = heaps.get(contest.kind());
            if (heap != null) {
                Ranking.of(contest, heap, subjects).ifPresent(overall::add);
                subjects.forEach(subject -> rank(contest, heap, subject));
            }
        }
    }

    public static List<Study> of(Results results) {
        Set<String> collectors = results.cells().stream()
                .filter(StrategyKind::collects)
                .map(run -> run.cell().strategy())
                .collect(Collectors.toSet());
        ShortNames names = new ShortNames(results);
        return Subject.groups(results.cells(), run -> run.cell().layout()).stream()
                .map(cells -> new Study(cells, results.provenance(), collectors, names))
                .toList();
    }

    /** A workload on which nothing completed in the study's heap is ranked in a heap of its own. */
    private void rank(Contest contest, String heap, Subject subject) {
        StrategyKind kind = contest.kind();
        boolean usable = subject.trials(kind, heap).stream().anyMatch(Trial::isComplete);
        (usable ? Optional.of(heap) : Heaps.principal(kind, subject.trials(kind)))
                .flatMap(own -> Ranking.of(contest, own, List.of(subject)))
                .ifPresent(ranking -> bySubject
                        .computeIfAbsent(subject, key -> new ArrayList<>())
                        .add(ranking));
    }

    public String layout() {
        return layout;
    }

    public List<Subject> subjects() {
        return subjects;
    }

    /** Across the workloads. */
    public List<Ranking> rankings() {
        return overall;
    }

    public List<Ranking> rankings(Subject subject) {
        return bySubject.getOrDefault(subject, List.of());
    }

    /** The same contest on the same workloads in each other heap that has them all, the largest first. */
    public List<Ranking> inOtherHeaps(Ranking ranking) {
        return ranking.subjects().get(0).trials(ranking.contest().kind()).stream()
                .filter(trial -> trial.isComplete() && !trial.heap().equals(ranking.heap()))
                .sorted(Comparator.comparingDouble(trial -> -trial.mean(Metric.HEAP_BYTES)))
                .map(Trial::heap)
                .distinct()
                .flatMap(heap -> Ranking.of(ranking.contest(), heap, ranking.subjects()).stream())
                .filter(other -> other.subjectsLeftOut().isEmpty())
                .toList();
    }

    public Optional<Ranking> ranking(Contest contest, Subject subject) {
        return rankings(subject).stream()
                .filter(ranking -> ranking.contest() == contest)
                .findFirst();
    }
}
