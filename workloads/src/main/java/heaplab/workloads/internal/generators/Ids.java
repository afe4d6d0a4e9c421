package heaplab.workloads.internal.generators;

import heaplab.workloads.internal.Limits;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Hands out object ids, the last one given back first, so that there are no more than were ever alive at once. */
public final class Ids {
    private final IntArrayList spare = new IntArrayList();
    private int issued;

    public int take() {
        if (!spare.isEmpty()) {
            return spare.popInt();
        }
        Limits.checkLiveObjects(issued + 1L);
        return issued++;
    }

    public void giveBack(int id) {
        spare.push(id);
    }
}
