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
 * threads' lines, and perhaps never. In the event stream it starts with a root. To know when that root should go,
 * lines wait in a window, from an allocation until the line that roots or stores its object, which is usually the next.
 */
public final class GarcosimReader extends LineReader {
    private static final int WINDOW = 1 << 16;

    private final GarcosimParser parser;
    private final GarcosimHeap heap;
    private final UnheldObjects unheld = new UnheldObjects();
    private final @Nullable GarcosimLine[] window = new GarcosimLine[WINDOW];
    private int head;
    private int length;
    private long playing;

    /** The last line of each thread in the window. */
    private final Long2LongOpenHashMap lastLineOfThread = new Long2LongOpenHashMap();

    public GarcosimReader(LineScanner line, Events events) {
        super(line);
        parser = new GarcosimParser(line);
        heap = new GarcosimHeap(events, this);
    }

    /** Judges by the first line that is not a comment. */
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
        if (!unheld.isEmpty() || next.operation == 'a') {
            trackUnheld(next);
        }
        length++;
        while (length > 0 && (!at(head).undecided || length == WINDOW)) {
            playHead(false);
        }
        if (length == 0) {
            head = 0;
        } else if (length > 1) {
            lastLineOfThread.put(next.thread, next.number);
        }
    }

    @Override
    protected void finish() {
        while (length > 0) {
            playHead(true);
        }
        for (long object : unheld.objects()) {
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

    private void trackUnheld(GarcosimLine next) {
        if (next.operation == 'a') {
            next.undecided = true;
            next.lastUse = next;
            GarcosimLine older = unheld.put(next.object, next);
            if (older != null && older.undecided) {
                older.releaseAfterLastUse();
            }
            return;
        }
        GarcosimLine parent = next.parent == ABSENT ? null : unheld.get(next.parent);
        if (parent != null) {
            parent.lastUse = next;
        }
        boolean takesHold = next.operation == '+' || next.operation == 'c' || (next.operation == 'w' && parent == null);
        GarcosimLine allocation =
                next.storesNull() ? null : takesHold ? unheld.remove(next.object) : unheld.get(next.object);
        if (allocation != null) {
            allocation.lastUse = next;
            allocation.undecided = allocation.undecided && !takesHold;
            next.releasesObject = takesHold;
        }
    }

    private void playHead(boolean atEnd) {
        GarcosimLine first = at(head);
        if (first.undecided && !atEnd && lastLineOfThread.get(first.thread) <= first.number) {
            // Its thread has not run since, and may yet root it, so the object stays unheld. This entry of the window
            // will be reused for another line, so a placeholder stands for the allocation.
            unheld.put(first.object, new GarcosimLine());
        } else if (first.undecided) {
            unheld.remove(first.object);
            first.releaseAfterLastUse();
        }
        if (!lastLineOfThread.isEmpty() && lastLineOfThread.get(first.thread) == first.number) {
            lastLineOfThread.remove(first.thread);
        }
        head++;
        length--;
        playing = first.number;
        heap.play(first);
        playing = 0;
    }
}
