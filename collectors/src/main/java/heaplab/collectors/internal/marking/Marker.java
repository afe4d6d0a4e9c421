package heaplab.collectors.internal.marking;

import static heaplab.allocators.Memory.NULL;

import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.heap.Header;
import heaplab.collectors.internal.heap.Tracer;
import heaplab.specs.Option;
import heaplab.specs.Options;
import java.util.function.LongUnaryOperator;

/** A trace that moves nothing, and sets {@link Header#MARKED} in each object that it reaches. */
public abstract class Marker implements Tracer {
    public static final Option<Kind> KIND = Option.choice(
            "marker",
            Kind.STACK,
            "how to mark: with a stack that grows, by Deutsch-Schorr-Waite pointer reversal, or with a bounded stack");
    public static final Option<Long> STACK =
            Option.integer("stack", 256, 1, 1 << 30, "the entries that the stack of marker=bounded holds");

    /** The markers to choose from. */
    public enum Kind {
        STACK,
        DSW,
        BOUNDED
    }

    protected final CollectorHeap heap;

    protected Marker(CollectorHeap heap) {
        this.heap = heap;
    }

    /** The marker that the options ask for, in a heap where {@code after} leads from each object to the next. */
    public static Marker create(Options options, CollectorHeap heap, LongUnaryOperator after) {
        return switch (options.get(KIND)) {
            case STACK -> new StackMarker(heap);
            case DSW -> new ReversalMarker(heap);
            case BOUNDED -> new BoundedMarker(heap, options.get(STACK), after);
        };
    }

    /** Marks an object, and says whether it must be scanned: it was not marked before, and it has slots. */
    protected final boolean mark(long object) {
        if (object == NULL) {
            return false;
        }
        long address = heap.objects.address(object);
        long header = heap.memory.load(address);
        if (Header.has(header, Header.MARKED)) {
            return false;
        }
        heap.memory.store(address, header | Header.MARKED);
        heap.traced(heap.objects.extent(header));
        return heap.objects.slots(header) > 0;
    }

    @Override
    public final long survivor(long object) {
        return Header.has(heap.objects.header(object), Header.MARKED) ? object : NULL;
    }
}
