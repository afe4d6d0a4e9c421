package heaplab.workloads.internal.readers.valgrind;

import heaplab.specs.Attributes;
import heaplab.workloads.Events;
import heaplab.workloads.internal.readers.common.LineReader;
import heaplab.workloads.internal.readers.common.LiveBlocks;
import heaplab.workloads.internal.readers.valgrind.ValgrindCall.Effect;

/** The calls of one process under valgrind. They wait on a stack for their results, and then become events. */
final class ValgrindProcess {
    static final String OVERLAP = "calls of two threads or processes overlap, so their results may have been swapped";

    /** Some failures print no result. The stack is a ring, so that such calls are overwritten in the end. */
    private static final int DEEPEST = 256;

    private static final class Waiting {
        Effect effect = Effect.NONE;
        long address;
        long size;
        long alignment;
        boolean grantable;
        boolean overlapped;
    }

    private final LineReader reader;
    private final LiveBlocks blocks;
    private final Waiting[] waiting = new Waiting[DEEPEST];
    private int top;
    private int depth;
    private long lastResult;
    private boolean alignedCallsHaveResults;

    /** How many live blocks have no known address. They have the keys -1, -2 and so on. */
    private long unplaced;

    ValgrindProcess(Events events, LineReader reader) {
        this.reader = reader;
        blocks = new LiveBlocks(events, reader);
        for (int i = 0; i < DEEPEST; i++) {
            waiting[i] = new Waiting();
        }
    }

    boolean isWaiting() {
        return depth > 0;
    }

    void begin(ValgrindCall call) {
        grantUnplaced();
        Waiting outer = at(top);
        boolean inResize = depth > 0 && outer.effect == Effect.RESIZE && outer.address == call.address;
        if (call.effect == Effect.FREE && call.address != 0) {
            blocks.free(key(call.address));
            if (inResize && outer.size == 0) {
                // realloc(P,0)free(P), with " = 0" to come.
                outer.effect = Effect.QUERY;
            }
        } else if (call.awaitsResult() && !(inResize && call.effect == Effect.ALLOCATE && outer.size == call.size)) {
            // In realloc(0x0,N)malloc(N) the two calls share one result, so only the outer one waits.
            push(call);
        }
    }

    /** Ends the innermost call. */
    void end(long result) {
        if (depth > 0) {
            complete(pop(), result);
            lastResult = result;
        } else if (result != 0 && result != lastResult) {
            // reallocarray prints its result twice, which is no loss; valloc prints nothing else.
            reader.note("a result with no call before it, as valloc leaves, has no size and was left out");
        }
    }

    void finish() {
        grantUnplaced();
        if (depth > 0) {
            reader.noteOnFile("a call whose result is not in the log counts as a failed request");
        }
    }

    private Waiting at(int index) {
        return waiting[index & (DEEPEST - 1)];
    }

    private void push(ValgrindCall call) {
        if (depth > 0 && at(top).effect != Effect.ALIGN && !at(top).overlapped) {
            at(top).overlapped = true;
            reader.note(OVERLAP);
        }
        Waiting pushed = at(++top);
        pushed.effect = call.effect;
        pushed.address = call.address;
        pushed.size = call.size;
        pushed.alignment = call.alignment;
        pushed.overlapped = false;
        pushed.grantable = call.effect == Effect.ALIGN && call.isGrantable();
        depth = Math.min(depth + 1, DEEPEST);
    }

    private Waiting pop() {
        depth--;
        return at(top--);
    }

    private void complete(Waiting call, long result) {
        alignedCallsHaveResults |= call.effect == Effect.ALIGN;
        if (call.effect == Effect.RESIZE && result != 0) {
            blocks.resize(key(call.address), result, call.size, Attributes.NONE);
        } else if (call.effect == Effect.RESIZE && call.size == 0 && call.address != 0) {
            blocks.free(key(call.address));
        } else if (call.effect != Effect.QUERY && result != 0) {
            blocks.allocate(result, call.size, aligned(call));
        }
    }

    /** Ends an aligned call that the process has gone past without a result, if there is one. */
    private void grantUnplaced() {
        if (depth == 0 || at(top).effect != Effect.ALIGN || alignedCallsHaveResults) {
            return;
        }
        Waiting call = pop();
        if (call.grantable) {
            reader.noteOnFile("this valgrind prints no address for posix_memalign or aligned_alloc, so their lifetimes"
                    + " are approximate: a free of an unknown address takes the newest of them");
            unplaced++;
            blocks.allocate(-unplaced, call.size, aligned(call));
        }
    }

    private long key(long address) {
        return unplaced > 0 && address != 0 && !blocks.isLive(address) ? -unplaced-- : address;
    }

    /** memalign rounds an alignment up to a power of two. */
    private Attributes aligned(Waiting call) {
        return reader.aligned(call.alignment <= 1 ? call.alignment : 2 * Long.highestOneBit(call.alignment - 1));
    }
}
