package heaplab.allocators;

import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts a strategy's accesses to memory, and enforces the budget. */
final class WorkCounter {
    private static final long LEAST_UNCHARGED_BUDGET = 1L << 32;

    private long budget = Long.MAX_VALUE;

    /** The budget less the work done. Counting down lets one operation both count an access and check the budget. */
    private long remaining = budget;

    private long holesInspected;
    private @Nullable LongConsumer watcher;

    void charge(long words) {
        remaining -= words;
        if (remaining < 0) {
            throw new OverBudgetException();
        }
    }

    long work() {
        return budget - remaining;
    }

    void setBudget(long words) {
        remaining = words - work();
        budget = words;
    }

    void inspectHole() {
        holesInspected++;
    }

    long holesInspected() {
        return holesInspected;
    }

    void setWatcher(LongConsumer addresses) {
        watcher = addresses;
    }

    boolean isWatched() {
        return watcher != null;
    }

    /** Shows the watcher, if there is one, the address of a counted access. */
    void watch(long address) {
        if (watcher != null) {
            watcher.accept(address);
        }
    }

    <T> T uncharged(Supplier<T> action) {
        long savedBudget = budget;
        long savedRemaining = remaining;
        long savedHoles = holesInspected;
        LongConsumer savedWatcher = watcher;
        // Uncounted work still gets a budget, since a broken strategy may loop here too.
        budget = Math.max(budget, LEAST_UNCHARGED_BUDGET);
        remaining = budget;
        watcher = null;
        try {
            return action.get();
        } finally {
            budget = savedBudget;
            remaining = savedRemaining;
            holesInspected = savedHoles;
            watcher = savedWatcher;
        }
    }
}
