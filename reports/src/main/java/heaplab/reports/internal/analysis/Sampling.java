package heaplab.reports.internal.analysis;

import java.util.List;

/**
 * What a figure rests on.
 *
 * @param recorded whether it comes only from recordings and other workloads that no seed changes, which have no sampling error
 */
public record Sampling(int seeds, boolean recorded) {
    /** A mean over workloads has as many replicates as the generated workload with the fewest seeds. */
    static Sampling of(List<WorkloadResults> subjects) {
        return new Sampling(
                subjects.stream()
                        .filter(subject -> !subject.isRecorded())
                        .mapToInt(subject -> subject.seeds().size())
                        .min()
                        .orElse(1),
                subjects.stream().allMatch(WorkloadResults::isRecorded));
    }

    /** A sentence for under a chart's title. */
    public String sentence() {
        if (seeds > 1) {
            return "Means of " + seeds + " seeds, with 95% intervals.";
        }
        return recorded
                ? "The events are fixed, so there is no sampling error."
                : "One seed, so there are no intervals.";
    }
}
