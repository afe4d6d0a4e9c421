package heaplab.workloads.internal.readers;

import heaplab.workloads.internal.input.Cursor;
import java.util.Arrays;

/** One line of a GarCoSim trace: an operation, then numbers in any order, each after a letter that says what it is. */
final class GarcosimLine {
    /** The value of a field that the line does not give. */
    static final long ABSENT = -1;

    /** The letters of the fields, in the order in which {@link #parseFields} takes their values. */
    static final String TAGS = "TOP#NSCFIVL";

    private static final byte[] PLACES = places();

    int operation;
    long number;
    long thread;
    long object;
    long parent;
    long slot;
    long slots;
    long size;
    long type;
    long field;

    /** Whether the root that a new object is born with goes after this line, for the object and for the parent. */
    boolean releasesObject;

    boolean releasesParent;

    /** For an allocation: whether it is still unknown when that root goes, and the last line to name the object. */
    boolean undecided;

    GarcosimLine lastUse = this;

    /** Whether an operation comes next, and then a tagged number. */
    static boolean isNext(Cursor line) {
        return isOperation(line.take())
                && line.atBreak()
                && isTag(line.take())
                && Cursor.isDigit(line.charAt(line.position()));
    }

    /** Becomes the current line. {@code scratch} has room for a number for each tag. */
    void parse(Cursor line, long lineNumber, long[] scratch) {
        number = lineNumber;
        releasesObject = releasesParent = undecided = false;
        int start = line.position();
        operation = line.take();
        if (!isOperation(operation) || !line.atBreak()) {
            line.moveTo(start);
            throw line.expected("an operation (a, +, -, w, c, r, s or x)");
        }
        parseFields(line, scratch);
        checkFields(line);
        if (operation != 'w' && operation != 's' && operation != 'r') {
            parent = ABSENT;
        }
    }

    boolean storesNull() {
        return object == 0 && (operation == 'w' || operation == 'c');
    }

    /** Decides that nothing takes hold of the object that this line allocates. */
    void releaseAfterLastUse() {
        undecided = false;
        if (lastUse.parent == object) {
            lastUse.releasesParent = true;
        } else {
            lastUse.releasesObject = true;
        }
    }

    private void parseFields(Cursor line, long[] values) {
        Arrays.fill(values, ABSENT);
        line.taggedNumbers(PLACES, values);
        if (line.position() < line.limit()) {
            parseUntidyFields(line, values);
        }
        thread = values[0];
        object = values[1];
        parent = values[2];
        slot = values[3];
        slots = values[4];
        size = values[5];
        type = values[6];
        field = values[7];
    }

    /** Takes any spacing, a comment and very long numbers, and says what is wrong with anything else. */
    private static void parseUntidyFields(Cursor line, long[] values) {
        for (int tag = line.peek(); tag != Cursor.END && tag != '%'; tag = line.peek()) {
            // A field that comes twice shows that two lines have run together.
            if (!isTag(tag) || values[PLACES[tag]] != ABSENT) {
                throw line.expected(isTag(tag) ? "each field once" : "a field (T, O, P, #, N, S, C, F, I, V or L)");
            }
            line.moveTo(line.position() + 1);
            values[PLACES[tag]] = line.decimal("a number");
        }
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

    private static byte[] places() {
        byte[] places = new byte[256];
        for (char c = 0; c < places.length; c++) {
            places[c] = (byte) TAGS.indexOf(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
        }
        return places;
    }

    private void checkFields(Cursor line) {
        switch (operation) {
            case 'a' -> {
                require(size, "the field S", line);
                require(object, "the field O", line);
                if (slots == ABSENT && !line.isTerminated()) {
                    throw new Cursor.CutShort();
                }
            }
            case 'w' -> {
                require(parent, "the field P", line);
                require(slot, "the field #", line);
                require(object, "the field O", line);
            }
            case 'c' -> {
                require(type, "the field C", line);
                require(field, "the field F", line);
                require(object, "the field O", line);
            }
            case '+', '-' -> require(object, "the field O", line);
            default -> {}
        }
    }

    private static void require(long value, String what, Cursor line) {
        if (value == ABSENT) {
            throw line.expected(what);
        }
    }
}
