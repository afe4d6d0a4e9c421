package heaplab.workloads;

import java.util.Arrays;

/** Fills in a {@link Profile}from events that have been validated. */
class Profiler implements Events {

    final Profile profile = new Profile();
    private long[] sizes = new long[0];

    @Override
    public void allocate(int id, long size, int slots) {
        if (id >= sizes.length) {
            sizes = Arrays.copyOf(sizes, id + 1 + sizes.length / 2);
        }
        profile.allocations++;
        profile.ids = Math.max(profile.ids, id + 1);
        profile.mostSlots = Math.max(profile.mostSlots, slots);
        profile.peakLiveObjects = Math.max(profile.peakLiveObjects, profile.endLiveObjects());
        request(id, size);
    }

    @Override
    public void resize(int id, long size) {
        profile.liveBytes -= sizes[id];
        profile.reallocs++;
        request(id, size);
    }

    @Override
    public void free(int id) {
        profile.liveBytes -= sizes[id];
        profile.frees++;
        profile.events++;
    }

    @Override
    public void write(int id, int slot, int target) {

        profile.pointerWrites++;
        profile.events++;
    }

    @Override
    public void read(int id) {
        profile.events++;
    }

    @Override
    public void addRoot(int id) {
        profile.events++;
    }

    @Override
    public void dropRoot(int id) {
        profile.rootDrops++;
        profile.events++;
    }

    @Override
    public void pin(int id) {
        profile.events++;
    }

    @Override
    public void unpin(int id) {
        profile.events++;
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
        profile.events++;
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
        profile.events++;
    }

    private void request(int id, long size) {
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
}
