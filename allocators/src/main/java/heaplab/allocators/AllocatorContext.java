package heaplab.allocators;

import heaplab.specs.Options;
import heaplab.specs.Spec;

/** All that an allocator is given when it is made. */
public final class AllocatorContext {
    private final Allocators catalog;
    private final Memory memory;
    private final Space space;
    private final Options options;
    private final Demand demand;
    private final Observer observer;

    AllocatorContext(
            Allocators catalog, Memory memory, Space space, Options options, Demand demand, Observer observer) {
        this.catalog = catalog;
        this.memory = memory;
        this.space = space;
        this.options = options;
        this.demand = demand;
        this.observer = observer;
    }

    public Memory memory() {
        return memory;
    }

    /** The allocator's own space, still empty. */
    public Space space() {
        return space;
    }

    public Layout layout() {
        return memory.layout;
    }

    public Options options() {
        return options;
    }

    public Demand demand() {
        return demand;
    }

    public Observer observer() {
        return observer;
    }

    /** Makes another allocator, as a part of this one. */
    public Allocator create(Spec part, Space partSpace, Demand partDemand) {
        return create(part, partSpace, partDemand, observer);
    }

    /** Makes a part that reports its pauses and moves to this allocator, which must pass them on. */
    public Allocator create(Spec part, Space partSpace, Demand partDemand, Observer partObserver) {
        return catalog.create(part, memory, partSpace, partDemand, partObserver);
    }
}
