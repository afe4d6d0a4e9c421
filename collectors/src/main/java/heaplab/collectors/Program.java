package heaplab.collectors;

import heaplab.allocators.Demand;
import heaplab.allocators.Observer;
import heaplab.specs.Spec;

/** The simulator's side of a collector: the running program, as far as a collector may know it. */
public interface Program extends Observer {
    Roots roots();

    Tally tally();

    /** The worst that the program will ask, object headers left out. */
    Demand demand();

    /** Runs a dead object's finaliser. */
    void runFinalizer(long object);

    /** The collector has made this allocator, to place its objects. */
    default void allocatorMade(Spec allocator) {}
}
