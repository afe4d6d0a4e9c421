package heaplab.workloads.internal.readers.garcosim;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The allocation line of each object not yet rooted or stored. There is usually only one, so the latest skips the map. */
final class UnheldObjects {
    private final Long2ObjectOpenHashMap<GarcosimLine> earlier = new Long2ObjectOpenHashMap<>();
    private @Nullable GarcosimLine latest;
    private long latestObject;

    boolean isEmpty() {
        return latest == null && earlier.isEmpty();
    }

    @Nullable
    GarcosimLine get(long object) {
        return latest != null && latestObject == object ? latest : earlier.get(object);
    }

    /** Returns the allocation that this one replaces. */
    @Nullable
    GarcosimLine put(long object, GarcosimLine allocation) {
        GarcosimLine replaced = isEmpty() ? null : remove(object);
        setAside();
        latest = allocation;
        latestObject = object;
        return replaced;
    }

    @Nullable
    GarcosimLine remove(long object) {
        GarcosimLine allocation = latest;
        if (allocation == null || latestObject != object) {
            return earlier.remove(object);
        }
        latest = null;
        return allocation;
    }

    /** Their numbers, in order. */
    long[] objects() {
        setAside();
        long[] objects = earlier.keySet().toLongArray();
        Arrays.sort(objects);
        return objects;
    }

    private void setAside() {
        if (latest != null) {
            earlier.put(latestObject, latest);
            latest = null;
        }
    }
}
