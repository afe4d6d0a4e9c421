package heaplab.workloads.internal.input;

import heaplab.specs.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Steps through the lines of a stream in one reused buffer. Lines end in LF, CRLF or CR; blank ones are passed. A spare
 * LF follows what is in the buffer, so that a scan needs no other test to stop it.
 */
public final class Lines extends Cursor {
    private static final int LONGEST_LINE = 1 << 20;

    private final InputStream in;
    private int filled;
    private int start;
    private int following;
    private long number;
    private boolean afterReturn;
    private boolean drained;

    public Lines(InputStream in) {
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
        start = following;
        at = start;
        end = at + length;
        terminated = end < filled;
        afterReturn = terminated && bytes[end] == '\r';
        following = terminated ? end + 1 : end;
        return true;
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
