package heaplab.workloads.internal.input;

import heaplab.specs.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Steps through the lines of a stream in one reused buffer. Lines end in LF, CRLF or CR; blank ones are passed. A spare
 * LF follows what is in the buffer, so that a scan needs no other test to stop it.
 */
public final class LineScanner extends Cursor {
    /** What {@link #nextTagged} gives for a line that it leaves to {@link #next}. */
    public static final int UNTIDY = -1;

    private static final int LONGEST_LINE = 1 << 20;

    private final InputStream in;
    private int filled;
    private int start;
    private int following;
    private long number;
    private boolean afterReturn;
    private boolean drained;

    public LineScanner(InputStream in) {
        super(new byte[1 << 16]);
        this.in = in;
        bytes[0] = '\n';
    }

    /** Moves to the first character of the next line that is not blank, if there is one. */
    public boolean next() throws IOException {
        while (advance()) {
            if (!atEnd()) {
                return true;
            }
        }
        return false;
    }

    /**
     * Finds the next line's end and reads it in one pass, if it is one character and then words such as {@code S48},
     * each after one space. A word's number goes in {@code values[places[letter]]}; no place may be negative or come
     * twice. Moves to the line's first character and returns a bit for each place, or stays and returns {@link #UNTIDY}.
     */
    public int nextTagged(byte[] places, long[] values) {
        byte[] text = bytes;
        int first = afterReturn && text[following] == '\n' ? following + 1 : following;
        if (first >= filled || text[first] <= ' ') {
            return UNTIDY;
        }
        int given = 0;
        int i = first + 1;
        while (text[i] == ' ') {
            int place = places[text[i + 1] & 0xff];
            if (place < 0 || (given & 1 << place) != 0) {
                return UNTIDY;
            }
            int digits = i + 2;
            long value = 0;
            for (i = digits; text[i] >= '0' && text[i] <= '9'; i++) {
                value = value * 10 + (text[i] - '0');
            }
            if (i == digits || i - digits > SAFE_DIGITS) {
                return UNTIDY;
            }
            values[place] = value;
            given |= 1 << place;
        }
        if (i == filled || (text[i] != '\n' && text[i] != '\r')) {
            return UNTIDY;
        }
        number++;
        enter(first, i);
        return given;
    }

    /** The number of the current line, from 1. After the last line it stays there. */
    public long number() {
        return number;
    }

    /** The current line as it was written, with any blanks before it. */
    public String wholeText() {
        return text(start, end);
    }

    private boolean advance() throws IOException {
        number++;
        if (afterReturn && (following < filled || refill()) && bytes[following] == '\n') {
            following++;
        }
        int length = lengthFrom(0);
        while (following + length == filled && refill()) {
            length = lengthFrom(length);
        }
        if (following == filled) {
            number--;
            return false;
        }
        enter(following, following + length);
        return true;
    }

    private void enter(int from, int to) {
        start = from;
        at = from;
        end = to;
        terminated = end < filled;
        afterReturn = terminated && bytes[end] == '\r';
        following = terminated ? end + 1 : end;
    }

    /** How much of the following line is in the buffer, given that {@code known} bytes of it hold no line end. */
    private int lengthFrom(int known) {
        byte[] text = bytes;
        int i = following + known;
        while (text[i] > '\r' || (text[i] != '\n' && text[i] != '\r')) {
            i++;
        }
        return i - following;
    }

    private boolean refill() throws IOException {
        if (drained) {
            return false;
        }
        filled -= following;
        System.arraycopy(bytes, following, bytes, 0, filled);
        following = 0;
        if (filled > LONGEST_LINE) {
            throw new BadInputException("the line is past the limit of 1 MiB");
        }
        if (filled == bytes.length - 1) {
            bytes = Arrays.copyOf(bytes, Math.min(2 * filled, LONGEST_LINE + 2));
        }
        int count = in.read(bytes, filled, bytes.length - 1 - filled);
        drained = count < 0;
        filled += Math.max(count, 0);
        bytes[filled] = '\n';
        return !drained;
    }
}
