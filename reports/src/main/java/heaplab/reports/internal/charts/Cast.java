package heaplab.reports.internal.charts;

import heaplab.reports.internal.analysis.Families;
import heaplab.reports.internal.analysis.Ranking;
import heaplab.reports.internal.analysis.Standing;
import heaplab.reports.internal.analysis.StrategyKind;
import heaplab.reports.internal.analysis.Study;
import heaplab.reports.internal.analysis.Subject;
import heaplab.reports.internal.analysis.Trial;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses which strategies a chart shows, when there are too many for all. */
final class Cast {
    static final int MOST_LINES = 6;
    static final int MOST_ROWS = 20;
    static final String DAGGER = " †\u00a0Fewer than " + Trial.FEW_COLLECTIONS + " collections.";

    private Cast() {}

    /** The trials that get a line on a workload's charts: each ranking's first, then other algorithms from best to worst. */
    static List<Trial> lines(Study study, Subject subject, StrategyKind kind) {
        List<Ranking> rankings = study.rankings(subject).stream()
                .filter(ranking -> ranking.contest().kind() == kind)
                .toList();
        Set<Trial> chosen = new LinkedHashSet<>();
        rankings.forEach(ranking -> chosen.addAll(ranking.first().trials()));
        List<Trial> rest = rankings.stream()
                .flatMap(ranking -> trials(ranking).stream())
                .distinct()
                .filter(trial -> !chosen.contains(trial) && !trial.hardlyReclaimed())
                .toList();
        List<Trial> algorithms =
                Families.firsts(Stream.concat(chosen.stream(), rest.stream()).toList(), Trial::strategy).stream()
                        .filter(rest::contains)
                        .toList();
        chosen.addAll(spread(algorithms, MOST_LINES - chosen.size()));
        chosen.addAll(
                spread(rest.stream().filter(trial -> !chosen.contains(trial)).toList(), MOST_LINES - chosen.size()));
        return subject.trials().stream().filter(chosen::contains).toList();
    }

    /** So many of a list at most, evenly spaced from its first to its last. */
    static <T> List<T> spread(List<T> items, int most) {
        return items.size() <= most
                ? items
                : IntStream.range(0, most)
                        .mapToObj(i -> items.get(i * (items.size() - 1) / Math.max(1, most - 1)))
                        .toList();
    }

    /** Some of a list that runs from best to worst, still in order: the best form of each family comes first. */
    static <T> List<T> rows(List<T> ranked, Function<T, String> strategy, int most) {
        Set<T> shown = Set.copyOf(Stream.concat(Families.firsts(ranked, strategy).stream(), ranked.stream())
                .distinct()
                .limit(most)
                .toList());
        return ranked.stream().filter(shown::contains).toList();
    }

    /** The same for trials. Each kind gets its share of the rows. */
    static List<Trial> rows(List<Trial> ranked) {
        Map<StrategyKind, List<Trial>> kinds = ranked.stream().collect(Collectors.groupingBy(Trial::kind));
        int fewest = kinds.size() < 2
                ? 0
                : kinds.values().stream().mapToInt(List::size).min().orElseThrow();
        int most = Math.max(MOST_ROWS / 2, MOST_ROWS - fewest);
        Set<Trial> shown = new HashSet<>();
        kinds.values().forEach(kind -> shown.addAll(rows(kind, Trial::strategy, most)));
        return ranked.stream().filter(shown::contains).toList();
    }

    /** A sentence for the subtitle of a chart that shows only some rows. */
    static String note(int shown, int all) {
        return shown == all
                ? ""
                : " Showing " + shown + " of " + all + ", with preference to the best form of each family.";
    }

    static List<Trial> trials(Ranking ranking) {
        return ranking.standings().stream()
                .map(Standing::trials)
                .flatMap(List::stream)
                .toList();
    }

    /** The name of a trial's row, with a dagger if it hardly collected. */
    static String label(Trial trial) {
        return trial.strategy() + (trial.hardlyCollected() ? "\u00a0†" : "");
    }

    /** What the dagger means, if any of the trials has one. */
    static String dagger(List<Trial> trials) {
        return trials.stream().anyMatch(Trial::hardlyCollected) ? DAGGER : "";
    }
}
