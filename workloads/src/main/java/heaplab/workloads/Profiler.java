package heaplab.workloads;

import heaplab.specs.BadInputException;
import heaplab.workloads.internal.Limits;
import java.util.Arrays;

/** Fills in a {@link Profile}, and refuses a stream that names an object which is not alive. */
class Profiler implements Events {
    private static final long DEAD = -1;

    final Profile profile = new Profile();
    private long[] sizes = new long[0];

    @Override
    public void allocate(int id, long size, int slots) {
        if (id >= sizes.length) {
            growFor(id);
        }
        if (id < 0 || sizes[id] != DEAD) {
            throw new BadInputException("id " + id + " is not free to name a new object");
        }
        profile.allocations++;
        profile.ids = Math.max(profile.ids, id + 1);
        profile.mostSlots = Math.max(profile.mostSlots, slots);
        profile.peakLiveObjects = Math.max(profile.peakLiveObjects, profile.endLiveObjects());
        request(id, size);
    }

    @Override
    public void resize(int id, long size) {
        profile.liveBytes -= sizeOf(id);
        profile.reallocs++;
        request(id, size);
    }

    @Override
    public void free(int id) {
        profile.liveBytes -= sizeOf(id);
        profile.frees++;
        profile.events++;
        sizes[id] = DEAD;
    }

    @Override
    public void write(int id, int slot, int target) {
        if (target != NULL) {
            sizeOf(target);
        }
        profile.pointerWrites++;
        use(id);
    }

    @Override
    public void read(int id) {
        use(id);
    }

    @Override
    public void addRoot(int id) {
        use(id);
    }

    @Override
    public void dropRoot(int id) {
        profile.rootDrops++;
        use(id);
    }

    @Override
    public void pin(int id) {
        use(id);
    }

    @Override
    public void unpin(int id) {
        use(id);
    }

    @Override
    public void enterRegion() {
        profile.regions++;
        profile.events++;
    }

    @Override
    public void exitRegion() {
        profile.events++;
    }

    @Override
    public void addWeak(int weak, int id) {
        use(id);
    }

    @Override
    public void readWeak(int weak) {
        profile.events++;
    }

    @Override
    public void dropWeak(int weak) {
        profile.events++;
    }

    @Override
    public void addFinalizer(int id) {
        use(id);
    }

    private void growFor(int id) {
        Limits.checkLiveObjects(id + 1L);
        int known = sizes.length;
        sizes = Arrays.copyOf(sizes, id + 1 + known / 2);
        Arrays.fill(sizes, known, sizes.length, DEAD);
    }

    private void request(int id, long size) {
        if (size < 0 || profile.bytesRequested + size < 0) {
            throw new BadInputException("a request of " + size + " bytes takes the total past the limit of 2^63 - 1");
        }
        sizes[id] = size;
        profile.events++;
        profile.bytesRequested += size;
        profile.largestRequest = Math.max(profile.largestRequest, size);
        profile.liveBytes += size;
        if (profile.liveBytes > profile.peakLiveBytes) {
            profile.peakLiveBytes = profile.liveBytes;
            profile.peakLiveEvent = profile.events;
        }
    }

    private void use(int id) {
        sizeOf(id);
        profile.events++;
    }

    private long sizeOf(int id) {
        if (id < 0 || id >= sizes.length || sizes[id] == DEAD) {
            throw new BadInputException("object " + id + " is not alive");
        }
        return sizes[id];
    }
}
