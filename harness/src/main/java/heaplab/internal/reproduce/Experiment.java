package heaplab.internal.reproduce;

/** The trial of one claim. Measuring and judging are apart, so that a judge can be shown results that are wrong. */
public interface Experiment {
    Claim claim();

    /** Runs the cells. The bench keeps their results. */
    void measure(ExperimentRunner bench);

    /** Puts the results to the claim's tests, and says what they show. */
    void judge(Runs runs, Findings findings);
}
