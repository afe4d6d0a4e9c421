package heaplab.reports;

import heaplab.specs.Option;

/** Whether the heap reached a steady state, which Standish calls equilibrium. */
public enum Equilibrium {
    /** After warm-up, live bytes and the sizes of blocks and holes show no drift. */
    REACHED,
    /** Something was still drifting at the end. */
    NOT_REACHED,
    /** The run is too short to tell. */
    TOO_SHORT;

    @Override
    public String toString() {
        return Option.spell(this);
    }
}
