package heaplab.workloads.internal.analysis;

import heaplab.specs.Attributes;
import heaplab.workloads.Events;
import heaplab.workloads.internal.ForwardingSink;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;

/** Passes every event on, shows its allocations, resizes and frees to a second listener, and counts requests by site. */
final class Tee extends ForwardingSink {
    private final LifetimeTracker lifetimes;
    private final Object2LongOpenHashMap<String> requestsBySite;

    Tee(Events all, LifetimeTracker lifetimes, Object2LongOpenHashMap<String> requestsBySite) {
        super(all);
        this.requestsBySite = requestsBySite;
        this.lifetimes = lifetimes;
    }

    @Override
    public void allocate(int id, long size, int slots, Attributes attributes) {
        super.allocate(id, size, slots, attributes);
        lifetimes.allocate(id, size, slots);
        count(attributes.site());
    }

    @Override
    public void resize(int id, long size, Attributes attributes) {
        super.resize(id, size, attributes);
        lifetimes.resize(id, size);
        count(attributes.site());
    }

    @Override
    public void free(int id, Attributes attributes) {
        super.free(id, attributes);
        lifetimes.free(id);
    }

    private void count(String site) {
        if (!site.isEmpty()) {
            requestsBySite.addTo(site, 1);
        }
    }
}
