package heaplab.workloads.internal.validation;

import heaplab.workloads.Events;
import heaplab.workloads.internal.oracle.Oracle;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Checks a pointer graph's frees against the oracle's deaths. A collector reclaims an unreachable object whether or not
 * the workload frees it, so a later use of one would write into memory that belongs to another.
 */
final class Reachability {
    private static final int AGREED = 0;
    private static final int UNREACHABLE = 1;
    private static final int FREED = 2;

    private final Oracle oracle = new Oracle(node -> note(this.ids.getInt(node), UNREACHABLE));

    // The oracle numbers its nodes itself.
    private final IntArrayList nodes = new IntArrayList();
    private final IntArrayList ids = new IntArrayList();

    /** For each id, whether the object is unreachable but not yet freed, freed but still reachable, or neither. */
    private final IntArrayList states = new IntArrayList();

    private int disagreements;

    void allocate(int id, int slots) {
        int node = oracle.allocate(slots);
        put(nodes, id, node);
        put(ids, node, id);
        put(states, id, AGREED);
    }

    void write(int id, int slot, int target) {
        oracle.write(nodes.getInt(id), slot, target == Events.NULL ? target : nodes.getInt(target));
    }

    void addRoot(int id) {
        oracle.addRoot(nodes.getInt(id));
    }

    /** Returns false if the object has no root to drop. */
    boolean dropRoot(int id) {
        if (oracle.roots(nodes.getInt(id)) <= 0) {
            return false;
        }
        oracle.dropRoot(nodes.getInt(id));
        return true;
    }

    /** A free drops whatever roots the object still has. */
    void free(int id) {
        boolean rooted = true;
        while (rooted) {
            rooted = dropRoot(id);
        }
        note(id, FREED);
    }

    /** Whether anything but one root holds the object. */
    boolean isShared(int id) {
        return oracle.roots(nodes.getInt(id)) != 1 || oracle.isPointedTo(nodes.getInt(id));
    }

    /** How the frees so far differ from the deaths, if they do. */
    @Nullable
    String fault() {
        if (disagreements == 0) {
            return null;
        }
        int freed = states.indexOf(FREED);
        return freed >= 0
                ? "object " + freed + " was freed while a live object still points to it"
                : "object " + states.indexOf(UNREACHABLE) + " became unreachable but was not freed; a Mutator"
                        + " makes such frees by itself";
    }

    private void note(int id, int state) {
        boolean first = states.getInt(id) == AGREED;
        states.set(id, first ? state : AGREED);
        disagreements += first ? 1 : -1;
    }

    private static void put(IntArrayList list, int index, int value) {
        while (list.size() <= index) {
            list.add(0);
        }
        list.set(index, value);
    }
}
