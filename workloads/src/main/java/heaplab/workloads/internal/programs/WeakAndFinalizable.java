package heaplab.workloads.internal.programs;

import heaplab.specs.Option;
import heaplab.specs.Options;
import heaplab.workloads.Mutator;
import heaplab.workloads.internal.distributions.RandomSource;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;

/** Gives a share of a program's objects weak references and finalisers. */
final class WeakAndFinalizable {
    static final Option<Double> WEAK = Option.number("weak", 0, 0, 1, "the share of objects with a weak reference");
    static final Option<Double> FINALISERS =
            Option.number("finalisers", 0, 0, 1, "the share of objects with a finaliser");

    private final Mutator heap;
    private final RandomSource random;
    private final double weakShare;
    private final double finaliserShare;
    private final long mostWeak;
    private final IntArrayFIFOQueue weaks = new IntArrayFIFOQueue();

    /** A weak reference is dropped about {@code span} objects later. With lifetimes like that, some are cleared first. */
    WeakAndFinalizable(Options options, Mutator heap, RandomSource random, long span) {
        this.heap = heap;
        this.random = random;
        weakShare = options.get(WEAK);
        finaliserShare = options.get(FINALISERS);
        mostWeak = (long) Math.ceil(weakShare * span);
    }

    long watch(long object) {
        if (weakShare > 0 && random.chance(weakShare)) {
            weaks.enqueue(heap.addWeak(object));
            if (weaks.size() > mostWeak) {
                heap.readWeak(weaks.firstInt());
                heap.dropWeak(weaks.dequeueInt());
            }
        }
        if (finaliserShare > 0 && random.chance(finaliserShare)) {
            heap.addFinalizer(object);
        }
        return object;
    }
}
