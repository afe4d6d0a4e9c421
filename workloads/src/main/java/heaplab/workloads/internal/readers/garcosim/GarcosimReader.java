package heaplab.workloads.internal.readers.garcosim;

import static heaplab.workloads.internal.readers.garcosim.GarcosimLine.ABSENT;

import heaplab.workloads.Events;
import heaplab.workloads.internal.input.LineScanner;
import heaplab.workloads.internal.readers.common.LineReader;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A GarCoSim trace. There a new object is held by nothing until a later line roots it or links it, perhaps after other
 * threads' lines, and perhaps never. In the event stream it is born with a root. To know when that root should go,
 * lines wait in a window, from an allocation until the line that takes hold of its object; usually that is the next.
 */
public final class GarcosimReader extends LineReader {
    private static final int WINDOW = 1 << 16;

    private final GarcosimParser parser;
    private final GarcosimHeap heap;
    private final UnheldObjects newborn = new UnheldObjects();
    private final @Nullable GarcosimLine[] window = new GarcosimLine[WINDOW];
    private int head;
    private int length;
    private long playing;

    /** The last line of each thread in the window. */
    private final Long2LongOpenHashMap lastHeard = new Long2LongOpenHashMap();

    public GarcosimReader(LineScanner line, Events events) {
        super(line);
        parser = new GarcosimParser(line);
        heap = new GarcosimHeap(events, this);
    }

    /** Goes by the first line that is not a comment. */
    public static boolean isIn(LineScanner start) throws IOException {
        while (start.next()) {
            if (start.peek() != '%') {
                return GarcosimParser.isNext(start);
            }
        }
        return true;
    }

    @Override
    protected long place() {
        return playing == 0 ? line.number() : playing;
    }

    @Override
    protected boolean next() throws IOException {
        return parser.next();
    }

    @Override
    protected void readLine() {
        if (line.peek() == '%') {
            return;
        }
        GarcosimLine next = at(head + length);
        parser.parse(next);
        noteIfUnterminated();
        if (!newborn.isEmpty() || next.operation == 'a') {
            followNewborn(next);
        }
        length++;
        while (length > 0 && (!at(head).undecided || length == WINDOW)) {
            playHead(false);
        }
        if (length == 0) {
            head = 0;
        } else if (length > 1) {
            lastHeard.put(next.thread, next.number);
        }
    }

    @Override
    protected void finish() {
        while (length > 0) {
            playHead(true);
        }
        for (long object : newborn.objects()) {
            heap.release(object);
        }
    }

    private GarcosimLine at(int index) {
        GarcosimLine entry = window[index & (WINDOW - 1)];
        if (entry == null) {
            entry = new GarcosimLine();
            window[index & (WINDOW - 1)] = entry;
        }
        return entry;
    }

    private void followNewborn(GarcosimLine next) {
        if (next.operation == 'a') {
            next.undecided = true;
            next.lastUse = next;
            GarcosimLine older = newborn.put(next.object, next);
            if (older != null && older.undecided) {
                older.releaseAfterLastUse();
            }
            return;
        }
        GarcosimLine parent = next.parent == ABSENT ? null : newborn.get(next.parent);
        if (parent != null) {
            parent.lastUse = next;
        }
        boolean takesHold = next.operation == '+' || next.operation == 'c' || (next.operation == 'w' && parent == null);
        GarcosimLine birth =
                next.storesNull() ? null : takesHold ? newborn.remove(next.object) : newborn.get(next.object);
        if (birth != null) {
            birth.lastUse = next;
            birth.undecided = birth.undecided && !takesHold;
            next.releasesObject = takesHold;
        }
    }

    private void playHead(boolean atEnd) {
        GarcosimLine first = at(head);
        if (first.undecided && !atEnd && lastHeard.get(first.thread) <= first.number) {
            // Its thread has not run since, and may yet root it. The line's room will be used again, so a blank waits.
            newborn.put(first.object, new GarcosimLine());
        } else if (first.undecided) {
            newborn.remove(first.object);
            first.releaseAfterLastUse();
        }
        if (!lastHeard.isEmpty() && lastHeard.get(first.thread) == first.number) {
            lastHeard.remove(first.thread);
        }
        head++;
        length--;
        playing = first.number;
        heap.play(first);
        playing = 0;
    }
}
