package heaplab.workloads.internal.readers.garcosim;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For each object that nothing has taken hold of yet, its allocation. There is seldom any but the latest. */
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
    GarcosimLine put(long object, GarcosimLine birth) {
        GarcosimLine replaced = isEmpty() ? null : remove(object);
        setAside();
        latest = birth;
        latestObject = object;
        return replaced;
    }

    @Nullable
    GarcosimLine remove(long object) {
        GarcosimLine birth = latest;
        if (birth == null || latestObject != object) {
            return earlier.remove(object);
        }
        latest = null;
        return birth;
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
