package heaplab.workloads.internal.oracle;

import heaplab.specs.BadInputException;
import java.util.Arrays;

/**
 * The pointer slots of all live objects, which can be followed both ways. An object's slots are consecutive edges, and
 * the edges that point to one object form a doubly linked list.
 */
final class Edges {
    static final int NONE = -1;

    /** Host bytes for each object and edge: in the oracle and in the receiver of its events, allowing for array growth. */
    private static final long OBJECT_BYTES = 168;

    private static final long EDGE_BYTES = 32;
    private static final long HOST_BYTES =
            Math.min(EDGE_BYTES << 30, Runtime.getRuntime().maxMemory());

    private int[] firstOut = new int[0];
    private int[] slots = new int[0];
    private int[] firstIn = new int[0];

    private int[] source = new int[0];
    private int[] target = new int[0];
    private int[] nextIn = new int[0];
    private int[] previousIn = new int[0];
    private int used;
    private int mostObjects;

    /** For each k, the spare runs of 2^k edges, linked through {@code nextIn}. */
    private final int[] spareRuns = new int[Integer.SIZE];

    Edges() {
        Arrays.fill(spareRuns, NONE);
    }

    void grow(int objects) {
        firstOut = Arrays.copyOf(firstOut, objects);
        slots = Arrays.copyOf(slots, objects);
        firstIn = Arrays.copyOf(firstIn, objects);
    }

    /** Gives a new object its slots, all null. */
    void add(int object, int count) {
        if (object == mostObjects) {
            mostObjects++;
            checkHostLimit(used);
        }
        int first = count == 0 ? 0 : takeRun(order(count));
        firstOut[object] = first;
        slots[object] = count;
        firstIn[object] = NONE;
        for (int edge = first; edge < first + count; edge++) {
            source[edge] = object;
            target[edge] = NONE;
        }
    }

    /** Takes back the slots of a dead object, which must all be null. */
    void remove(int object) {
        if (slots[object] > 0) {
            int order = order(slots[object]);
            nextIn[firstOut[object]] = spareRuns[order];
            spareRuns[order] = firstOut[object];
        }
    }

    /** Points an edge at an object, or at {@link #NONE}. */
    void point(int edge, int object) {
        if (target[edge] != NONE) {
            join(target[edge], previousIn[edge], nextIn[edge]);
        }
        target[edge] = object;
        if (object != NONE) {
            join(object, edge, firstIn[object]);
            join(object, NONE, edge);
        }
    }

    int slots(int object) {
        return slots[object];
    }

    int edge(int object, int slot) {
        return firstOut[object] + slot;
    }

    int source(int edge) {
        return source[edge];
    }

    int target(int edge) {
        return target[edge];
    }

    int firstIn(int object) {
        return firstIn[object];
    }

    int nextIn(int edge) {
        return nextIn[edge];
    }

    private void join(int object, int before, int after) {
        if (before == NONE) {
            firstIn[object] = after;
        } else {
            nextIn[before] = after;
        }
        if (after != NONE) {
            previousIn[after] = before;
        }
    }

    private void checkHostLimit(long edges) {
        if (mostObjects * OBJECT_BYTES + edges * EDGE_BYTES > HOST_BYTES) {
            throw new BadInputException(
                    "the workload is past the limit of live objects and pointer slots in a JVM of this" + " size, at "
                            + mostObjects + " and " + edges + "; raise -Xmx in JAVA_OPTS");
        }
    }

    private static int order(int count) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
    }

    private int takeRun(int order) {
        int run = spareRuns[order];
        if (run != NONE) {
            spareRuns[order] = nextIn[run];
            return run;
        }
        long needed = used + (1L << order);
        checkHostLimit(needed);
        if (needed > source.length) {
            growEdges((int) needed + used / 2 + 1024);
        }
        run = used;
        used = (int) needed;
        return run;
    }

    private void growEdges(int capacity) {
        source = Arrays.copyOf(source, capacity);
        target = Arrays.copyOf(target, capacity);
        nextIn = Arrays.copyOf(nextIn, capacity);
        previousIn = Arrays.copyOf(previousIn, capacity);
    }
}
