package heaplab.reports.internal.analysis;

/**
 * How many seeds a figure was measured on, which decides whether it has an interval.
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
