package heaplab.reports.internal.analysis;

import heaplab.reports.Results;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Names for workloads that fit in a title: a long spec keeps only the options that tell it from the others. */
public final class ShortNames {
    private static final int SHORT_ENOUGH = 20;
    private static final Pattern SPEC = Pattern.compile("[a-z][a-z0-9-]*:[a-z-]+=.*");

    private final Map<String, String> names = new HashMap<>();

    public ShortNames(Results results) {
        List<String> workloads = results.cells().stream()
                .map(run -> run.cell().workload())
                .distinct()
                .toList();
        List<String> shortened =
                workloads.stream().map(workload -> shorten(workload, workloads)).toList();
        for (int i = 0; i < workloads.size(); i++) {
            String name = shortened.get(i);
            if (Collections.frequency(shortened, name) == 1 && !workloads.contains(name)) {
                names.put(workloads.get(i), name);
            }
        }
    }

    public String of(String workload) {
        return names.getOrDefault(workload, workload);
    }

    private static String shorten(String workload, List<String> all) {
        if (workload.length() <= SHORT_ENOUGH || !SPEC.matcher(workload).matches()) {
            return workload;
        }
        List<String> sameGenerator = all.stream()
                .filter(other -> generator(other).equals(generator(workload)))
                .toList();
        List<String> distinguishing = options(workload).stream()
                .filter(option ->
                        !sameGenerator.stream().allMatch(other -> options(other).contains(option)))
                .toList();
        return generator(workload) + (distinguishing.isEmpty() ? "" : ":" + String.join(",", distinguishing));
    }

    private static String generator(String spec) {
        return spec.split(":", 2)[0];
    }

    private static List<String> options(String spec) {
        return List.of(spec.substring(spec.indexOf(':') + 1).split(",(?=[a-z-]+=)", -1));
    }
}
