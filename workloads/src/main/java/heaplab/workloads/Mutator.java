package heaplab.workloads;

import heaplab.specs.Attributes;
import heaplab.specs.BadInputException;
import heaplab.workloads.internal.Limits;
import heaplab.workloads.internal.generators.Ids;
import heaplab.workloads.internal.oracle.Oracle;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.function.LongConsumer;

/**
 * The heap as a garbage-collected program sees it, for writing pointer workloads. The program allocates, stores pointers
 * and moves roots. Each call becomes an event, followed at once by a {@link Events#free} for every object that it made
 * unreachable, cycles included.
 *
 * <pre>{@code
 * Workload pairs = (seed, events) -> {
 *     Mutator heap = new Mutator(events);
 *     long a = heap.allocate(16, 1);
 *     long b = heap.allocate(16, 1);
 *     heap.write(a, 0, b);
 *     heap.write(b, 0, a);
 *     heap.dropRoot(a);
 *     heap.dropRoot(b); // both are freed here
 * };
 * }</pre>
 *
 * <p>Objects are named by handles, which are never reused. A call that names a dead object, or is wrong in another way,
 * throws {@link BadInputException} and makes no event; {@link BadInputException#at} adds the caller's place, such as a
 * line number. Memory grows with the live objects only.
 */
public final class Mutator {
    /** The null pointer. */
    public static final long NULL = -1;

    private final Events events;
    private final LongConsumer onDeath;
    private final Oracle oracle = new Oracle(this::reportDeath);
    private final Ids weakIds = new Ids();
    private final BitSet weakInUse = new BitSet();
    private final BitSet finalized = new BitSet();

    /** The handle of the object that has each id, or {@link #NULL}. */
    private final LongArrayList handles = new LongArrayList();

    private long allocations;
    private Attributes thread = Attributes.NONE;

    public Mutator(Events events) {
        this(events, handle -> {});
    }

    /** Also tells {@code onDeath} the handle of each object as it is freed. It must not call this mutator. */
    public Mutator(Events events, LongConsumer onDeath) {
        this.events = events;
        this.onDeath = onDeath;
    }

    /** The id that events give the object: a small number, fit to index an array, that is used again after its death. */
    public static int id(long object) {
        return (int) object & ((1 << Limits.ID_BITS) - 1);
    }

    /** The calls that follow are made by this thread, and so are the frees that they cause. The first thread is 0. */
    public void switchTo(int number) {
        thread = thread.withThread(number);
    }

    /** A new object of {@code size} bytes with {@code slots} null pointers, held by one root. */
    public long allocate(long size, int slots) {
        Limits.checkRequest(0, slots);
        if (size < 0) {
            throw new BadInputException("an object cannot have " + size + " bytes");
        }
        int id = oracle.allocate(slots);
        long handle = (allocations++ << Limits.ID_BITS | id) & Long.MAX_VALUE;
        if (id == handles.size()) {
            handles.add(handle);
        } else {
            handles.set(id, handle);
        }
        events.allocate(id, size, slots, thread);
        return handle;
    }

    /** Stores a pointer to {@code target}, or {@link #NULL}, in a slot. */
    public void write(long object, int slot, long target) {
        int id = withSlot(object, slot);
        int targetId = target == NULL ? Events.NULL : alive(target);
        events.write(id, slot, targetId);
        oracle.write(id, slot, targetId);
    }

    /** Reads the object and returns the pointer in a slot. To keep that past a write, give it a root. */
    public long load(long object, int slot) {
        int id = withSlot(object, slot);
        events.read(id);
        int target = oracle.load(id, slot);
        return target == Events.NULL ? NULL : handles.getLong(target);
    }

    public void read(long object) {
        events.read(alive(object));
    }

    /** Holds the object by one more root, as a variable does. Nothing happens for {@link #NULL}. */
    public void addRoot(long object) {
        if (object != NULL) {
            int id = alive(object);
            events.addRoot(id);
            oracle.addRoot(id);
        }
    }

    /** Takes one root from the object. Nothing happens for {@link #NULL}. */
    public void dropRoot(long object) {
        if (object != NULL) {
            int id = alive(object);
            if (oracle.roots(id) == 0) {
                throw new BadInputException("the object has no root to drop");
            }
            events.dropRoot(id);
            oracle.dropRoot(id);
        }
    }

    /** Makes a weak reference to the object and returns its number. */
    public int addWeak(long object) {
        int id = alive(object);
        int weak = weakIds.take();
        weakInUse.set(weak);
        events.addWeak(weak, id);
        return weak;
    }

    /** Tests whether the weak reference was cleared. That depends on the collector, so the program gets no answer. */
    public void readWeak(int weak) {
        events.readWeak(inUse(weak));
    }

    public void dropWeak(int weak) {
        weakInUse.clear(inUse(weak));
        weakIds.giveBack(weak);
        events.dropWeak(weak);
    }

    /** Gives the object its one finaliser. */
    public void addFinalizer(long object) {
        int id = alive(object);
        if (finalized.get(id)) {
            throw new BadInputException("the object has a finaliser already");
        }
        finalized.set(id);
        events.addFinalizer(id);
    }

    /** Whether the object is reachable. Asking makes no event. */
    public boolean isAlive(long object) {
        return object >= 0 && id(object) < handles.size() && handles.getLong(id(object)) == object;
    }

    /** How many objects have been allocated. */
    public long allocations() {
        return allocations;
    }

    private void reportDeath(int id) {
        if (finalized.get(id)) {
            finalized.clear(id);
        }
        events.free(id, thread);
        onDeath.accept(handles.set(id, NULL));
    }

    private int alive(long object) {
        if (!isAlive(object)) {
            throw new BadInputException(
                    object == NULL ? "the pointer is null" : "the object is used after it became unreachable");
        }
        return id(object);
    }

    private int withSlot(long object, int slot) {
        int id = alive(object);
        if (slot < 0 || slot >= oracle.slots(id)) {
            throw new BadInputException("there is no slot " + slot + " in an object with " + oracle.slots(id));
        }
        return id;
    }

    private int inUse(int weak) {
        if (weak < 0 || !weakInUse.get(weak)) {
            throw new BadInputException("there is no weak reference " + weak);
        }
        return weak;
    }
}
