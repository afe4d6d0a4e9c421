package heaplab.workloads.internal.analysis;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Gathers a {@link WorkloadSummary} as the events go by. */
final class SummaryCollector extends LifetimeTracker {
    private static final int MOST_STRETCHES = 400;

    private final Histogram sizes = new Histogram();
    private final List<Histogram> lifetimesByOctave =
            Stream.generate(Histogram::new).limit(Long.SIZE).toList();

    /**
     * The size and lifetime of each block freed since the last allocation. They count as deaths only if another
     * allocation follows, so that a program's clean-up at exit does not distort the lifetimes.
     */
    private final LongArrayList justFreed = new LongArrayList();

    private final LongArrayList peaks = new LongArrayList();
    private int stretchBits;
    private long liveBytes;

    @Override
    void born(long tick, long size) {
        for (int i = 0; i < justFreed.size(); i += 2) {
            lifetimesOf(justFreed.getLong(i)).add(justFreed.getLong(i + 1));
        }
        justFreed.clear();
        sizes.add(size);
        liveBytes += size;
        if (tick >> stretchBits == MOST_STRETCHES) {
            doubleStretches();
        }
        int stretch = (int) (tick >> stretchBits);
        if (stretch == peaks.size()) {
            peaks.add(0);
        }
        peaks.set(stretch, Math.max(peaks.getLong(stretch), liveBytes));
    }

    @Override
    void died(long birth, long size, long lifetime) {
        liveBytes -= size;
        justFreed.add(size);
        justFreed.add(lifetime);
    }

    @Override
    void survived(long birth, long size, long age) {
        lifetimesOf(size).addCensored(age);
    }

    @Override
    void finish() {
        super.finish();
        for (int i = 0; i < justFreed.size(); i += 2) {
            lifetimesOf(justFreed.getLong(i)).addCensored(justFreed.getLong(i + 1) - 1);
        }
    }

    Curve sizes() {
        return new Curve(sizes);
    }

    /** The lifetimes of the blocks whose sizes lie in the octaves from that of {@code low} to that of {@code high}. */
    Curve lifetimes(long low, long high) {
        Histogram merged = new Histogram();
        lifetimesByOctave.subList(Curve.octaveOf(low), Curve.octaveOf(high) + 1).forEach(merged::addAll);
        return new Curve(merged);
    }

    List<WorkloadSummary.Stretch> stretches() {
        List<WorkloadSummary.Stretch> stretches = new ArrayList<>();
        for (int i = 0; i < peaks.size(); i++) {
            stretches.add(new WorkloadSummary.Stretch(Math.min(ticks(), (i + 1L) << stretchBits), peaks.getLong(i)));
        }
        return stretches;
    }

    private Histogram lifetimesOf(long size) {
        return lifetimesByOctave.get(Curve.octaveOf(size));
    }

    private void doubleStretches() {
        for (int i = 0; i < MOST_STRETCHES / 2; i++) {
            peaks.set(i, Math.max(peaks.getLong(2 * i), peaks.getLong(2 * i + 1)));
        }
        peaks.size(MOST_STRETCHES / 2);
        stretchBits++;
    }
}
