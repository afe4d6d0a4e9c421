package heaplab.internal.reproduce;

/**
 * The experiment for one claim. Measuring and judging are separate, so that a test can give {@link #judge} wrong
 * results and see the verdict change, as {@code WrongResultsTest} does.
 *
 * <p>To add one, implement this and list it in {@code Catalogue}; {@code BuddyRounding} is a short example. In
 * {@code judge}, use {@code must} for a central test and {@code should} for the others. Commit the tests before running
 * them. Afterwards, change a set-up only to mend a fault in it, and say so in the commit.
 */
public interface Experiment {
    Claim claim();

    /** Runs the cells. The runner keeps their results. */
    void measure(ExperimentRunner runner);

    /** Puts the results to the claim's tests, and says what they show. */
    void judge(Runs runs, Findings findings);
}
