package heaplab.collectors.internal.heap;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Table;
import heaplab.collectors.CollectorContext;
import heaplab.collectors.Tally.Count;
import heaplab.collectors.internal.tables.Bitmap;
import heaplab.collectors.internal.tables.WordStack;
import java.util.function.LongUnaryOperator;

/**
 * Weak references and finalisers under a tracing collector, in the order that Java gives them. Once all that is
 * strongly reachable has been traced, weak references to the rest are cleared. Then dead objects with finalisers are
 * traced too, so that each finaliser finds its object intact; the next collection reclaims them.
 */
public final class References {
    private final CollectorContext context;

    /** Each weak reference's object, plus one, so that an untouched entry is null. */
    private final Table weak;

    /** The weak references that are not null, so that a collection can skip the cleared ones. */
    private final Bitmap weakInUse;

    private final WordStack finalizable;
    private final WordStack ready;

    References(CollectorContext context) {
        this.context = context;
        weak = context.memory().newTable(0);
        weakInUse = new Bitmap(context.memory());
        finalizable = new WordStack(context.memory());
        ready = new WordStack(context.memory());
    }

    void writeWeak(long number, long object) {
        weak.set(number, object + 1);
        if (object == NULL) {
            weakInUse.remove(number);
        } else {
            weakInUse.add(number);
        }
    }

    long readWeak(long number) {
        return weak.get(number) - 1;
    }

    void addFinalizer(long object) {
        finalizable.push(object);
    }

    /**
     * After tracing, clears weak references to unreached objects and visits those with finalisers. The trace must then
     * be drained again.
     */
    public void process(Tracer trace) {
        updateWeak(trace::survivor);
        finalizable.update(object -> {
            long survivor = trace.survivor(object);
            if (survivor == NULL) {
                ready.push(object);
            }
            return survivor;
        });
        ready.update(trace::visit);
    }

    /** Follows objects that move after they were traced. */
    public void redirect(LongUnaryOperator destination) {
        updateWeak(destination);
        finalizable.update(destination);
        ready.update(destination);
    }

    /** Runs the finalisers of the objects found dead, and says whether there were any. */
    public boolean runFinalizers() {
        boolean any = !ready.isEmpty();
        while (!ready.isEmpty()) {
            context.runFinalizer(ready.pop());
        }
        return any;
    }

    private void updateWeak(LongUnaryOperator image) {
        for (long number = weakInUse.next(0); number != Bitmap.NONE; number = weakInUse.next(number + 1)) {
            long before = readWeak(number);
            long after = image.applyAsLong(before);
            if (after == NULL) {
                writeWeak(number, NULL);
                context.tally().count(Count.WEAK_REFERENCES_CLEARED);
            } else if (after != before) {
                weak.set(number, after + 1);
            }
        }
    }
}
