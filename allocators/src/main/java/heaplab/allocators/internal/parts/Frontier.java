package heaplab.allocators.internal.parts;

import static heaplab.allocators.Memory.NULL;
import static heaplab.allocators.Memory.WORD;

import heaplab.allocators.AllocatorContext;
import heaplab.allocators.Space;

/**
 * A bump pointer in a space. It takes all of a fixed space at the start, and extends a growing one only as far as
 * needed.
 */
public final class Frontier {
    private final Space space;
    private final long trimmedFrom;
    private long next;

    public Frontier(Space space) {
        this(space, Long.MAX_VALUE);
    }

    /** A frontier that lowers the top of a growing space again, if the allocator has the option {@code trim} set. */
    public static Frontier trimming(AllocatorContext context) {
        boolean trims = context.options().get(GiveBack.TRIM) && !context.space().isFixed();
        return new Frontier(context.space(), trims ? context.layout().pageBytes() : Long.MAX_VALUE);
    }

    private Frontier(Space space, long trimmedFrom) {
        this.space = space;
        this.trimmedFrom = trimmedFrom;
        next = space.base();
        if (space.isFixed()) {
            space.extend(space.room() & -WORD);
        }
    }

    /** Where the next bytes will be taken. */
    public long next() {
        return next;
    }

    /** The bytes that the space holds beyond the pointer. */
    public long unused() {
        return space.top() - next;
    }

    /** The most that can be taken now. */
    public long room() {
        return unused() + space.room();
    }

    /** Where so many new bytes start, or null for lack of room. */
    public long take(long bytes) {
        return moveTo(next + bytes) ? next - bytes : NULL;
    }

    /** Moves the pointer down, or up if there is room. */
    public boolean moveTo(long address) {
        if (address > space.top() && space.extend(address - space.top()) == NULL) {
            return false;
        }
        next = address;
        if (unused() >= trimmedFrom) {
            space.shrink(unused());
        }
        return true;
    }
}
