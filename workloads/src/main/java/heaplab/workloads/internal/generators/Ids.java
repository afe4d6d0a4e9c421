package heaplab.workloads.internal.generators;

import heaplab.workloads.internal.Limits;
import java.util.Arrays;

/** Hands out object ids, the last one given back first, so that there are no more than were ever alive at once. */
public final class Ids {
    private int[] spare = new int[64];
    private int spares;
    private int issued;

    public int take() {
        if (spares > 0) {
            return spare[--spares];
        }
        Limits.checkLiveObjects(issued + 1L);
        return issued++;
    }

    public void giveBack(int id) {
        if (spares == spare.length) {
            spare = Arrays.copyOf(spare, 2 * spares);
        }
        spare[spares++] = id;
    }
}
