package heaplab.allocators;

/** Receives a strategy's reports of pauses and moves. These calls do not count as work. */
public interface Observer {
    /** The program stops. Pauses may nest; the outermost one is measured. */
    default void pauseStarted(Pause pause) {}

    /** The innermost pause is over. */
    default void pauseEnded() {}

    /**
     * A block of {@code bytes} has just moved, and its reference is now {@code to}. Behind a handle the reference stays
     * the same, so {@code from} and {@code to} are equal.
     */
    default void moved(long from, long to, long bytes) {}
}
