package heaplab.workloads.internal.readers.rep;

import heaplab.specs.Attributes;
import heaplab.specs.BadInputException;
import heaplab.workloads.Events;
import heaplab.workloads.internal.input.Cursor;
import heaplab.workloads.internal.input.LineScanner;
import heaplab.workloads.internal.readers.common.LineReader;
import heaplab.workloads.internal.readers.common.LiveBlocks;

/**
 * The malloc lab's {@code .rep}: header numbers, then {@code a ID SIZE}, {@code r ID SIZE} and {@code f ID}. Where a
 * file is loose, this does what the course's driver does, and says so.
 */
public final class RepReader extends LineReader {
    private static final int LONG_HEADER = 4;
    private static final int SHORT_HEADER = 2;
    private static final long UNKNOWN = -1;

    private final LiveBlocks blocks;
    private final long[] header = new long[LONG_HEADER];
    private int headerLength;
    private long promised = UNKNOWN;
    private long operations;
    private long lastSize = UNKNOWN;

    public RepReader(LineScanner line, Events events) {
        super(line);
        blocks = new LiveBlocks(events, this);
    }

    public static boolean startsWith(Cursor first) {
        while (Cursor.isDigit(first.peek())) {
            first.take();
        }
        return first.atEnd();
    }

    @Override
    protected void readLine() {
        if (promised == UNKNOWN) {
            if (headerLength < LONG_HEADER && Cursor.isDigit(line.peek())) {
                readHeader();
                return;
            }
            endHeader();
        }
        int start = line.position();
        int operation = line.take();
        if ((operation != 'a' && operation != 'f' && operation != 'r') || !line.atBreak()) {
            line.moveTo(start);
            throw line.expected("an operation (a, r or f)");
        }
        if (operations == promised) {
            note("an operation past the header's count was left out, as the course's driver leaves it");
            return;
        }
        if (operation == 'f') {
            free();
        } else {
            request(operation == 'r');
        }
        operations++;
        noteIfUnterminated();
    }

    @Override
    protected void finish() {
        if (promised == UNKNOWN) {
            endHeader();
        }
        if (operations < promised) {
            throw new BadInputException(
                    "the file is cut short: its header counts " + promised + " operations, but it holds " + operations);
        }
    }

    private void readHeader() {
        while (headerLength < LONG_HEADER && !line.atEnd()) {
            header[headerLength++] = line.decimal("a header number");
        }
        line.expectEnd();
    }

    /** The short header is ids and operations; the three long ones put a number before them and one after. */
    private void endHeader() {
        if (headerLength != SHORT_HEADER && headerLength != LONG_HEADER) {
            throw new BadInputException("a .rep header has 2 or 4 numbers, but this one has " + headerLength);
        }
        promised = header[headerLength / 2];
    }

    private void free() {
        if (line.peek() == '-' && line.take("-1")) {
            line.expectEnd();
            return;
        }
        long id = line.decimal("an id");
        line.expectEnd();
        blocks.free(id);
    }

    private void request(boolean resize) {
        long id = line.decimal("an id");
        if (line.atEnd() && line.isTerminated() && lastSize != UNKNOWN) {
            note("a request with no size takes the last size given, as in the course's driver");
        } else {
            lastSize = line.decimal("a size");
            line.expectEnd();
        }
        if (resize) {
            blocks.resize(id, id, lastSize, Attributes.NONE);
        } else if (blocks.isLive(id)) {
            throw new BadInputException("id " + id + " is allocated again before it is freed");
        } else {
            blocks.allocate(id, lastSize);
        }
    }
}
