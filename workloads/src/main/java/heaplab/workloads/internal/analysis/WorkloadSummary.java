package heaplab.workloads.internal.analysis;

import heaplab.workloads.Profile;
import heaplab.workloads.Workload;
import heaplab.workloads.internal.validation.Validator;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.List;
import java.util.Map;

/** A workload's totals, sizes, lifetimes and live bytes over time, from one pass that keeps only its live objects. */
public final class WorkloadSummary {
    /** The most bytes that were live in a stretch of the run, which ends after {@code end} allocations and resizes. */
    public record Stretch(long end, long peakLiveBytes) {}

    private final Profile profile;
    private final SummaryCollector collector;
    private final Map<String, Long> requestsBySite;
    private final Curve sizes;
    private final Curve lifetimes;

    private WorkloadSummary(Profile profile, SummaryCollector collector, Map<String, Long> requestsBySite) {
        this.requestsBySite = requestsBySite;
        this.profile = profile;
        this.collector = collector;
        sizes = collector.sizes();
        lifetimes = collector.lifetimes(0, Long.MAX_VALUE);
    }

    public static WorkloadSummary of(Workload workload, long seed) {
        SummaryCollector collector = new SummaryCollector();
        Object2LongOpenHashMap<String> sites = new Object2LongOpenHashMap<>();
        Validator.Validated observed =
                (same, profiler) -> Validator.play(workload, same, new Tee(profiler, collector, sites));
        Profile profile = Profile.of(observed, seed);
        collector.finish();
        return new WorkloadSummary(profile, collector, sites);
    }

    public Profile profile() {
        return profile;
    }

    /** The call sites with the most requests, and how many each made. */
    public List<Map.Entry<String, Long>> busiestSites(int count) {
        return requestsBySite.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .limit(count)
                .toList();
    }

    public Curve sizes() {
        return sizes;
    }

    public Curve lifetimes() {
        return lifetimes;
    }

    /** The run in at most 400 equal stretches. */
    public List<Stretch> liveBytes() {
        return collector.stretches();
    }

    Curve lifetimes(long smallest, long largest) {
        return collector.lifetimes(smallest, largest);
    }
}
