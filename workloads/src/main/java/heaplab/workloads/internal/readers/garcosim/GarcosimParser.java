package heaplab.workloads.internal.readers.garcosim;

import static heaplab.workloads.internal.readers.garcosim.GarcosimLine.ABSENT;

import heaplab.workloads.internal.input.Cursor;
import heaplab.workloads.internal.input.LineScanner;
import java.io.IOException;

/** The syntax of GarCoSim's lines: an operation, then numbers in any order, each after a tag that says what it is. */
final class GarcosimParser {
    /** A field's place is that of its tag here. The last three are read and not used. */
    private static final String TAGS = "TOP#NSCFIVL";

    private static final int THREAD = TAGS.indexOf('T');
    private static final int OBJECT = TAGS.indexOf('O');
    private static final int PARENT = TAGS.indexOf('P');
    private static final int SLOT = TAGS.indexOf('#');
    private static final int SLOTS = TAGS.indexOf('N');
    private static final int SIZE = TAGS.indexOf('S');
    private static final int TYPE = TAGS.indexOf('C');
    private static final int FIELD = TAGS.indexOf('F');
    private static final byte[] PLACES = places();

    private final LineScanner line;
    private final long[] values = new long[TAGS.length()];

    /** A bit for the place of each field that the line has. */
    private int given;

    GarcosimParser(LineScanner line) {
        this.line = line;
    }

    /** Whether an operation comes next, and then a tagged number. */
    static boolean isNext(Cursor line) {
        return isOperation(line.take())
                && line.atBreak()
                && isTag(line.take())
                && Cursor.isDigit(line.charAt(line.position()));
    }

    /** Moves to the next line. If it is spaced as programs write it, its fields are read on the way. */
    boolean next() throws IOException {
        given = line.nextTagged(PLACES, values);
        return given != LineScanner.UNTIDY || line.next();
    }

    void parse(GarcosimLine into) {
        int start = line.position();
        int operation = line.take();
        if (!isOperation(operation) || !line.atBreak()) {
            line.moveTo(start);
            throw line.expected("an operation (a, +, -, w, c, r, s or x)");
        }
        if (given == LineScanner.UNTIDY) {
            parseFields();
        } else {
            line.moveTo(line.limit());
        }
        checkFields(operation);
        into.operation = operation;
        into.number = line.number();
        into.thread = value(THREAD);
        into.object = value(OBJECT);
        into.parent = operation == 'w' || operation == 's' || operation == 'r' ? value(PARENT) : ABSENT;
        into.slot = value(SLOT);
        into.slots = value(SLOTS);
        into.size = value(SIZE);
        into.type = value(TYPE);
        into.field = value(FIELD);
        into.releasesObject = into.releasesParent = into.undecided = false;
    }

    private void parseFields() {
        given = 0;
        for (int tag = line.peek(); tag != Cursor.END && tag != '%'; tag = line.peek()) {
            // A field that comes twice shows that two lines have run together.
            if (!isTag(tag) || has(PLACES[tag])) {
                throw line.expected(isTag(tag) ? "each field once" : "a field (T, O, P, #, N, S, C, F, I, V or L)");
            }
            line.moveTo(line.position() + 1);
            values[PLACES[tag]] = line.decimal("a number");
            given |= 1 << PLACES[tag];
        }
    }

    private void checkFields(int operation) {
        if (operation == 'a') {
            require(SIZE);
        } else if (operation == 'w') {
            require(PARENT);
            require(SLOT);
        } else if (operation == 'c') {
            require(TYPE);
            require(FIELD);
        }
        if (operation != 'r' && operation != 's' && operation != 'x') {
            require(OBJECT);
        }
        if (!line.isTerminated() && operation == 'a' && !has(SLOTS)) {
            throw new Cursor.CutShort();
        }
    }

    private void require(int place) {
        if (!has(place)) {
            throw line.expected("the field " + TAGS.charAt(place));
        }
    }

    private boolean has(int place) {
        return (given & 1 << place) != 0;
    }

    private long value(int place) {
        return has(place) ? values[place] : ABSENT;
    }

    private static boolean isOperation(int c) {
        return switch (c) {
            case 'a', '+', '-', 'w', 'c', 'r', 's', 'x' -> true;
            default -> false;
        };
    }

    private static boolean isTag(int c) {
        return c != Cursor.END && PLACES[c] >= 0;
    }

    /** The place for each byte, in either case, or -1. */
    private static byte[] places() {
        byte[] places = new byte[256];
        for (int c = 0; c < places.length; c++) {
            places[c] = (byte) TAGS.indexOf(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
        }
        return places;
    }
}
