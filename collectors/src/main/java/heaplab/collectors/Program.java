package heaplab.collectors;

import heaplab.allocators.Demand;
import heaplab.allocators.Observer;
import heaplab.specs.Spec;

/** What a collector may know of the running program. The simulator implements it. */
public interface Program extends Observer {
    Roots roots();

    Tally tally();

    /** The program's largest request and peak of live objects, without object headers. */
    Demand demand();

    /** Runs a dead object's finaliser. */
    void runFinalizer(long object);

    /** The collector has made this allocator, to place its objects. */
    default void allocatorMade(Spec allocator) {}
}
