package heaplab.collectors.internal.compacting;

import static heaplab.allocators.Memory.NULL;

import heaplab.collectors.internal.heap.CollectorHeap;
import heaplab.collectors.internal.heap.Header;
import heaplab.collectors.internal.heap.Tracer;
import heaplab.collectors.internal.spaces.BumpSpace;
import heaplab.collectors.internal.tables.WordStack;
import java.util.List;

/**
 * The three passes of the Lisp 2 compactor over marked spaces: plan where each survivor goes, redirect every pointer,
 * move. Lisp 2 gives each object a word for its destination. Here that word lies in a table, and the header holds its
 * index, so only survivors pay for it.
 */
public final class Slider {
    private final CollectorHeap heap;
    private final WordStack destinations;
    private final Tracer redirection = new Redirection();

    public Slider(CollectorHeap heap) {
        this.heap = heap;
        destinations = new WordStack(heap.memory);
    }

    /** Slides the survivors of each space down to its start. Every marked object must be in one of them. */
    public void compact(List<BumpSpace> spaces) {
        long[] ends =
                spaces.stream().mapToLong(space -> plan(space, space.start())).toArray();
        redirect(spaces);
        for (int i = 0; i < ends.length; i++) {
            move(spaces.get(i), false);
            spaces.get(i).endAt(ends[i]);
        }
        destinations.clear();
    }

    /** Slides the survivors of {@code old} down, and those of {@code young} in after them, leaving it empty. */
    public void compact(BumpSpace old, BumpSpace young) {
        long end = plan(young, plan(old, old.start()));
        old.resize(end - old.start());
        redirect(List.of(old, young));
        move(old, false);
        move(young, true);
        old.endAt(end);
        young.clear();
        destinations.clear();
    }

    /** Gives the survivors places from {@code start} up, and returns where they end. */
    private long plan(BumpSpace space, long start) {
        long free = start;
        long firstDead = NULL;
        for (long object = space.start(); object < space.end(); ) {
            long header = heap.memory.load(object);
            long extent = heap.objects.extent(header);
            heap.tally.swept(extent);
            if (Header.has(header, Header.MARKED)) {
                skip(firstDead, object);
                firstDead = NULL;
                heap.memory.store(object, Header.withField(header, destinations.size()));
                destinations.push(free);
                free += extent;
            } else if (firstDead == NULL) {
                firstDead = object;
            }
            object += extent;
        }
        skip(firstDead, space.end());
        return free;
    }

    /** Makes a run of dead objects point past itself, so that the later passes cross it in one step. */
    private void skip(long firstDead, long end) {
        if (firstDead != NULL) {
            heap.memory.store(firstDead, Header.forwardingTo(end));
        }
    }

    private void redirect(List<BumpSpace> spaces) {
        for (int root = 0; root < heap.roots.size(); root++) {
            heap.visitRoot(root, redirection);
        }
        heap.references.redirect(redirection::visit);
        for (BumpSpace space : spaces) {
            for (long object = space.start(); object < space.end(); ) {
                long header = heap.memory.load(object);
                if (!Header.isForwarded(header)) {
                    heap.visitSlots(object, header, redirection);
                }
                object = next(object, header);
            }
        }
    }

    private void move(BumpSpace space, boolean promoting) {
        for (long object = space.start(); object < space.end(); ) {
            long header = heap.memory.load(object);
            if (!Header.isForwarded(header)) {
                long destination = destinations.get(Header.field(header));
                long unmarked = Header.withField(header, 0) & ~Header.MARKED;
                if (destination == object) {
                    heap.memory.store(object, unmarked);
                } else {
                    heap.move(object, destination, unmarked);
                }
                if (promoting) {
                    heap.tally.promoted(heap.objects.extent(header));
                }
            }
            object = next(object, header);
        }
    }

    private long next(long object, long header) {
        return Header.isForwarded(header) ? Header.forwardee(header) : object + heap.objects.extent(header);
    }

    /** Maps each survivor to its new address. */
    private final class Redirection implements Tracer {
        @Override
        public long visit(long object) {
            return destinations.get(Header.field(heap.memory.load(object)));
        }

        @Override
        public void drain() {}

        @Override
        public long survivor(long object) {
            return visit(object);
        }
    }
}
