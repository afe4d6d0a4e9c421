package heaplab.internal.inspect;

import heaplab.workloads.Profile;
import heaplab.workloads.internal.analysis.Curve;
import heaplab.workloads.internal.analysis.WorkloadSummary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The fields of {@code inspect --json}. Counts and bytes stay longs, so they are exact. */
public final class SummaryFields {
    private static final int COMMONEST = 10;

    private SummaryFields() {}

    public static Map<String, @Nullable Object> of(WorkloadSummary summary) {
        Profile profile = summary.profile();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("events", profile.events());
        fields.put("allocations", profile.allocations());
        fields.put("frees", profile.frees());
        fields.put("reallocs", profile.reallocs());
        fields.put("bytes_requested", profile.bytesRequested());
        fields.put("peak_live_bytes", profile.peakLiveBytes());
        fields.put("end_live_bytes", profile.endLiveBytes());
        fields.put("end_live_objects", profile.endLiveObjects());
        fields.put("peak_live_objects", profile.peakLiveObjects());
        fields.put("pointer_writes", profile.pointerWrites());
        fields.put("regions", profile.regions());
        fields.put("threads", profile.threads());
        fields.put("sites", profile.sites());
        fields.put("aligned_allocations", profile.alignedAllocations());
        fields.put("sizes", sizes(summary.sizes()));
        fields.put("lifetimes", lifetimes(summary.lifetimes()));
        fields.put(
                "survival",
                ages(summary.lifetimes())
                        .mapToObj(age -> pair(
                                "age", age, "share_alive", summary.lifetimes().above(age)))
                        .toList());
        fields.put(
                "live_bytes",
                summary.liveBytes().stream()
                        .map(stretch -> pair("allocation", stretch.end(), "bytes", stretch.peakLiveBytes()))
                        .toList());
        return fields;
    }

    /** 1, 3, 7, 15...: these ages are the ends of histogram bins, so the share alive after each is exact. */
    static LongStream ages(Curve lifetimes) {
        return LongStream.iterate(1, age -> age <= lifetimes.horizon(), age -> 2 * age + 1);
    }

    private static Map<String, @Nullable Object> sizes(Curve sizes) {
        Map<String, @Nullable Object> fields = summary(sizes);
        fields.put("mean", sizes.count() == 0 ? null : sizes.mean());
        fields.put(
                "commonest",
                sizes.commonest(COMMONEST).stream()
                        .map(step -> pair(
                                "size", step.bin().least(), "count", step.bin().count()))
                        .toList());
        fields.put("histogram", histogram(sizes, true));
        return fields;
    }

    private static Map<String, @Nullable Object> lifetimes(Curve lifetimes) {
        Map<String, @Nullable Object> fields = summary(lifetimes);
        fields.put("deaths", lifetimes.count());
        fields.put("survivors", lifetimes.censored());
        fields.put("mean_of_dead", lifetimes.count() == 0 ? null : lifetimes.mean());
        fields.put("histogram", histogram(lifetimes, false));
        return fields;
    }

    private static Map<String, @Nullable Object> summary(Curve curve) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("min", orNull(curve.least()));
        fields.put("median", orNull(curve.quantile(0.5)));
        fields.put("p90", orNull(curve.quantile(0.9)));
        fields.put("p99", orNull(curve.quantile(0.99)));
        fields.put("max", orNull(curve.most()));
        return fields;
    }

    private static List<Map<String, Object>> histogram(Curve curve, boolean withBytes) {
        return curve.octaves().stream()
                .map(octave -> {
                    Map<String, Object> row = pair("from", octave.from(), "to", octave.to());
                    row.put("count", octave.count());
                    if (withBytes) {
                        row.put("bytes", octave.sum());
                    }
                    return row;
                })
                .toList();
    }

    private static Map<String, Object> pair(String firstName, Object first, String secondName, Object second) {
        Map<String, Object> pair = new LinkedHashMap<>();
        pair.put(firstName, first);
        pair.put(secondName, second);
        return pair;
    }

    private static @Nullable Long orNull(OptionalLong value) {
        return value.isPresent() ? value.getAsLong() : null;
    }
}
