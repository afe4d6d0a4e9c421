package heaplab.workloads.internal.programs;

import heaplab.specs.Option;
import heaplab.specs.Options;
import heaplab.workloads.Events;
import heaplab.workloads.Workload;
import heaplab.workloads.WorkloadType;
import heaplab.workloads.internal.Limits;
import heaplab.workloads.internal.generators.CommonOptions;
import heaplab.workloads.internal.generators.Unseeded;
import java.util.List;

/** The deepest graph there is. It overflows a recursive marker, and one dropped root sets off all its frees. */
public final class LongList extends PointerProgram {
    private static final Option<Long> LENGTH = Option.integer("length", 20_000, 1, 10_000_000, "cells in the list");
    private static final Option<Long> SIZE = Option.size("size", "16", SMALLEST, 1 << 30, "the bytes in a cell");
    private static final Option<Boolean> LEAVES =
            Option.flag("leaves", false, "hang a leaf on each side of every link, so that a mark stack must grow");
    private static final Option<Long> GARBAGE = Option.integer(
            "garbage", 80_000, 0, CommonOptions.MOST_ALLOCATIONS, "cells that die at once while the list is held");
    private static final Option<Long> COUNT = CommonOptions.roughCount(200_000);

    public static final WorkloadType TYPE = new WorkloadType(
            "linked-list",
            "One long list is built, held while garbage is made, and dropped all at once",
            List.of(LENGTH, SIZE, LEAVES, GARBAGE, COUNT),
            LongList::workload);

    private final long size;
    private final boolean leaves;

    private LongList(Options options, Events events) {
        super(0, events);
        size = options.get(SIZE);
        leaves = options.get(LEAVES);
    }

    private static Workload workload(Options o) {
        Limits.checkLiveObjects(o.get(LENGTH) * (o.get(LEAVES) ? 3 : 1) + 1);
        return new Unseeded(events -> new LongList(o, events).run(o.get(LENGTH), o.get(GARBAGE), o.get(COUNT)));
    }

    private void run(long length, long garbage, long count) {
        while (heap.allocations() < count) {
            long list = NULL;
            for (long i = 0; i < length; i++) {
                list = prepend(list);
            }
            for (long i = 0; i < garbage; i++) {
                heap.dropRoot(allocate(size, 1));
            }
            heap.read(list);
            heap.dropRoot(list);
        }
    }

    /** The link lies between the leaves, so one of them waits on the stack whichever way a marker scans. */
    private long prepend(long list) {
        long cell = allocate(size, leaves ? 3 : 1);
        store(cell, leaves ? 1 : 0, list);
        if (leaves) {
            store(cell, 0, allocate(size, 1));
            store(cell, 2, allocate(size, 1));
        }
        return cell;
    }
}
