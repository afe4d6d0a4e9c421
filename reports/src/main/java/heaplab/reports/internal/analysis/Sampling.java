package heaplab.reports.internal.analysis;

/**
 * What a figure rests on.
 *
 * @param recorded whether it comes only from recordings and other workloads that no seed changes, which have no sampling error
 */
public record Sampling(int seeds, boolean recorded) {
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
