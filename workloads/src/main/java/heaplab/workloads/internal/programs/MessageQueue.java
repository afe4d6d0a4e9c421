package heaplab.workloads.internal.programs;

import heaplab.specs.Option;
import heaplab.specs.Options;
import heaplab.workloads.Events;
import heaplab.workloads.Workload;
import heaplab.workloads.WorkloadType;
import heaplab.workloads.internal.Limits;
import heaplab.workloads.internal.distributions.Distribution;
import heaplab.workloads.internal.generators.CommonOptions;
import java.util.List;

/** A producer and a consumer share a linked queue. Objects die oldest first, the worst case for a generational collector. */
public final class MessageQueue extends PointerProgram {
    private static final Option<Long> LENGTH =
            Option.integer("length", 2000, 0, 1 << 26, "messages that the consumer leaves waiting");
    private static final Option<Long> BURST =
            Option.integer("burst", 50, 1, 1 << 24, "the mean number of messages that arrive together");
    private static final Option<Distribution> SIZE = CommonOptions.size("uniform(16,512)");
    private static final Option<Long> COUNT = CommonOptions.count(200_000);

    public static final WorkloadType TYPE = new WorkloadType(
            "message-queue",
            "Messages wait in a linked queue and die in the order of their birth",
            List.of(LENGTH, BURST, SIZE, COUNT),
            MessageQueue::workload);

    private static final int NEXT = 0;
    private static final int HEAD = 0;
    private static final int TAIL = 1;

    private final long queue;
    private long waiting;

    private MessageQueue(long seed, Events events) {
        super(seed, events);
        queue = allocate(0, 2);
    }

    private static Workload workload(Options o) {
        Limits.checkLiveObjects(Math.min(o.get(COUNT), o.get(LENGTH) + 2 * o.get(BURST)));
        return (seed, events) ->
                new MessageQueue(seed, events).run(o.get(LENGTH), o.get(BURST).intValue(), o.get(SIZE), o.get(COUNT));
    }

    private void run(long length, int burst, Distribution sizes, long count) {
        while (heap.allocations() < count) {
            for (int arrivals = about(burst); arrivals > 0 && heap.allocations() < count; arrivals--) {
                send(allocate(sizes, 1));
            }
            while (waiting > length) {
                receive();
            }
        }
    }

    private void send(long message) {
        if (waiting++ == 0) {
            heap.write(queue, HEAD, message);
        } else {
            heap.write(heap.load(queue, TAIL), NEXT, message);
        }
        store(queue, TAIL, message);
    }

    private void receive() {
        heap.write(queue, HEAD, heap.load(heap.load(queue, HEAD), NEXT));
        if (--waiting == 0) {
            heap.write(queue, TAIL, NULL);
        }
    }
}
