package heaplab.workloads.internal.readers.heaptrack;

import heaplab.specs.Attributes;
import heaplab.workloads.internal.readers.common.HostLimit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * heaptrack's tree of call stacks, numbered from 1. A site is the innermost few frames of a stack, so that a wrapper
 * around {@code malloc} does not hide its callers.
 */
final class CallStacks {
    private static final int FRAMES = 4;

    private final HostLimit limit = new HostLimit("call stacks", 256);
    private final List<String> frames = new ArrayList<>(List.of(""));
    private final IntArrayList parents = IntArrayList.of(0);
    private final List<@Nullable Attributes> sites = new ArrayList<>(Collections.singleton(Attributes.NONE));
    private final Map<String, Attributes> byName = new HashMap<>();

    /** Defines the next stack, as a frame on top of an earlier one. */
    void add(String frame, long parent) {
        limit.check(frames.size());
        parents.add(parent > 0 && parent < frames.size() ? (int) parent : 0);
        frames.add(frame);
        sites.add(null);
    }

    /** A stack that the file has not defined has no site. */
    Attributes site(long stack) {
        if (stack < 0 || stack >= sites.size()) {
            return Attributes.NONE;
        }
        Attributes site = sites.get((int) stack);
        if (site == null) {
            site = byName.computeIfAbsent(name((int) stack), Attributes.NONE::withSite);
            sites.set((int) stack, site);
        }
        return site;
    }

    private String name(int stack) {
        StringJoiner name = new StringJoiner(" < ");
        for (int node = stack, depth = 0; node != 0 && depth < FRAMES; node = parents.getInt(node), depth++) {
            name.add(frames.get(node));
        }
        return name.toString();
    }
}
