package heaplab.workloads.internal.analysis;

import heaplab.workloads.Profile;
import heaplab.workloads.Workload;
import heaplab.workloads.internal.validation.Validator;
import java.util.List;

/** A workload's totals, sizes, lifetimes and live bytes over time, from one pass that keeps only its live objects. */
public final class Portrait {
    /** The most bytes that were live in a stretch of the run, which ends after {@code end} allocations and resizes. */
    public record Stretch(long end, long peakLiveBytes) {}

    private final Profile profile;
    private final Census census;
    private final Curve sizes;
    private final Curve lifetimes;

    private Portrait(Profile profile, Census census) {
        this.profile = profile;
        this.census = census;
        sizes = census.sizes();
        lifetimes = census.lifetimes(0, Long.MAX_VALUE);
    }

    public static Portrait of(Workload workload, long seed) {
        Census census = new Census();
        Validator.Validated observed = (same, profiler) -> Validator.play(workload, same, new Tee(profiler, census));
        Profile profile = Profile.of(observed, seed);
        census.finish();
        return new Portrait(profile, census);
    }

    public Profile profile() {
        return profile;
    }

    public Curve sizes() {
        return sizes;
    }

    public Curve lifetimes() {
        return lifetimes;
    }

    /** The run in at most 400 equal stretches. */
    public List<Stretch> liveBytes() {
        return census.stretches();
    }

    Curve lifetimes(long smallest, long largest) {
        return census.lifetimes(smallest, largest);
    }
}
