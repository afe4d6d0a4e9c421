package heaplab.internal.replay;

import heaplab.allocators.Allocator;
import heaplab.allocators.Allocators;
import heaplab.allocators.Machine;
import heaplab.allocators.Surveyor;
import heaplab.internal.measure.Figures;
import heaplab.reports.Metric;
import heaplab.specs.Spec;
import heaplab.workloads.Events;
import heaplab.workloads.Profile;

/** Drives an allocator, freeing each object at the event where it dies. */
public final class AllocatorReplay extends Replay {
    final Allocator allocator;

    private final boolean indirect;
    private final Rescue rescue;

    public AllocatorReplay(Machine machine, Profile profile, Allocators catalog, Spec spec, FailurePolicy policy) {
        super(machine, profile);
        allocator = catalog.create(spec, memory, machine.heap(), demand(), this);
        indirect = allocator.isIndirect();
        rescue = policy.rescue(this);
        ledger.settleStartup();
    }

    @Override
    public Events front() {
        return rescue.front();
    }

    @Override
    public void allocate(int id, long size, int slots) {
        if (!tryAllocate(id, size, slots)) {
            rescue.failed(id, size, smaller -> tryAllocate(id, smaller, slots));
        }
    }

    boolean tryAllocate(int id, long size, int slots) {
        settled();
        long reference = allocator.allocate(payloadBytes(size, slots));
        if (reference == NOWHERE) {
            return false;
        }
        ledger.settleAllocation();
        placed(id, reference, size, slots);
        access(id);
        return true;
    }

    @Override
    public void resize(int id, long size) {
        if (!holds(id)) {
            allocate(id, size, 0);
        } else if (!tryResize(id, size)) {
            rescue.failed(id, size, smaller -> tryResize(id, smaller));
        }
    }

    boolean tryResize(int id, long size) {
        settled();
        long request = payloadBytes(size, 0);
        if (allocator.resizeInPlace(reference(id), request)) {
            resized(id, reference(id), size);
        } else {
            long reference = allocator.allocate(request);
            if (reference == NOWHERE) {
                return false;
            }
            long old = reference(id);
            copyPayload(id, reference, size);
            resized(id, reference, size);
            allocator.free(old);
        }
        ledger.settleAllocation();
        return true;
    }

    @Override
    public void free(int id) {
        long reference = reference(id);
        if (reference != NOWHERE) {
            died(id);
            allocator.free(reference);
            ledger.settleFree();
        }
    }

    /** Whether the object has a block: a failure policy may have dropped or evicted it. */
    boolean holds(int id) {
        return reference(id) != NOWHERE;
    }

    @Override
    public void write(int id, int slot, int target) {
        writing(id, slot, target);
        access(id);
    }

    @Override
    public void read(int id) {
        if (holds(id)) {
            reading(id);
            access(id);
        }
    }

    /** The program finds an object's payload, which costs something only behind a handle. */
    private void access(int id) {
        if (indirect) {
            allocator.resolve(reference(id));
            ledger.settleBarrier();
        }
    }

    @Override
    public void addRoot(int id) {
        ledger.mutate(1);
    }

    @Override
    public void dropRoot(int id) {
        ledger.mutate(1);
    }

    @Override
    public void pin(int id) {
        if (holds(id)) {
            allocator.pin(reference(id));
            pinned(id, true);
        }
    }

    @Override
    public void unpin(int id) {
        if (holds(id)) {
            pinned(id, false);
            allocator.unpin(reference(id));
            ledger.settleBarrier();
        }
    }

    private void pinned(int id, boolean pinned) {
        ledger.settleBarrier();
        for (Witness witness : witnesses) {
            witness.pinned(id, pinned);
        }
    }

    @Override
    public void enterRegion() {
        allocator.enterRegion();
        ledger.settleRegionEntry();
    }

    @Override
    public void exitRegion() {
        allocator.exitRegion();
        ledger.settleFree();
    }

    @Override
    public boolean holdsGarbage() {
        return !allocator.canFree();
    }

    @Override
    public void survey(Surveyor surveyor) {
        allocator.survey(surveyor);
    }

    @Override
    public long payload(long reference) {
        return allocator.resolve(reference);
    }

    @Override
    public void finish() {
        rescue.finish();
    }

    @Override
    public void report(Figures figures) {
        super.report(figures);
        figures.put(Metric.COLLECTIONS, 0);
        rescue.report(figures);
    }
}
