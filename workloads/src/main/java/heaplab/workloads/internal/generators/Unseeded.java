package heaplab.workloads.internal.generators;

import heaplab.workloads.Events;
import heaplab.workloads.Workload;
import java.util.function.Consumer;

/** A generator that uses no random numbers, so that one run of it is enough. */
public record Unseeded(Consumer<Events> generator) implements Workload {
    @Override
    public void play(long seed, Events events) {
        generator.accept(events);
    }

    @Override
    public boolean isSeeded() {
        return false;
    }
}
