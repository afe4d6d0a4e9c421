package heaplab.internal.plan;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives each workload of a plan a name of its own, since results go by name. */
final class UniqueNames {
    private static final int MOST_FOLDERS = 8;

    private UniqueNames() {}

    /** Drops repeats. Traces of one name get as much of their paths as tells them apart; others get a number. */
    static List<WorkloadSource> separate(List<WorkloadSource> given) {
        Set<List<?>> seen = new HashSet<>();
        List<WorkloadSource> sources = given.stream()
                .filter(source -> seen.add(List.of(source.name(), identity(source))))
                .toList();
        Map<String, List<WorkloadSource>> byName = sources.stream().collect(groupingBy(WorkloadSource::name));
        Set<String> taken = new HashSet<>();
        List<WorkloadSource> separate = new ArrayList<>();
        for (WorkloadSource source : sources) {
            WorkloadSource qualified = source.qualified(foldersNeeded(byName.getOrDefault(source.name(), List.of())));
            String name = qualified.name();
            for (int number = 2; !taken.add(name); number++) {
                name = qualified.name() + " (" + number + ")";
            }
            separate.add(source.named(name));
        }
        return separate;
    }

    /** A workload that a program made has no origin, and is the same only as itself. */
    private static Object identity(WorkloadSource source) {
        return source.origin().isEmpty() ? source.workload() : source.arguments();
    }

    private static int foldersNeeded(List<WorkloadSource> namesakes) {
        for (int folders = 0; folders <= MOST_FOLDERS; folders++) {
            Set<String> names = new HashSet<>();
            for (WorkloadSource source : namesakes) {
                names.add(source.qualified(folders).name());
            }
            if (names.size() == namesakes.size()) {
                return folders;
            }
        }
        return 0;
    }
}
