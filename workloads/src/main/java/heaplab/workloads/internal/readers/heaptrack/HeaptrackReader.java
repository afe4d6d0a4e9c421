package heaplab.workloads.internal.readers.heaptrack;

import heaplab.specs.BadInputException;
import heaplab.workloads.internal.input.Cursor;
import heaplab.workloads.internal.input.LineScanner;
import heaplab.workloads.internal.readers.common.LineReader;
import java.io.IOException;

/** What heaptrack's two forms share: one letter for each kind of record, hexadecimal numbers, and the records that are not events. */
public abstract class HeaptrackReader extends LineReader {
    private static final int NEWEST_VERSION = 3;

    /** The command, the clock and resident memory. */
    private static final String OTHER_RECORDS = "xcr";

    final CallStacks stacks = new CallStacks();

    private long version;

    private boolean fileInUpperCase;
    private boolean inCommand;

    HeaptrackReader(LineScanner line) {
        super(line);
    }

    public static boolean startsWith(Cursor first) {
        return first.take() == 'v' && first.atBreak() && Cursor.isDigit(first.peek());
    }

    /** Only the raw form lists modules, and only the interpreted one defines kinds of allocation. */
    public static boolean isRaw(LineScanner start) throws IOException {
        while (start.next()) {
            int record = start.take();
            if (start.atBreak() && !start.atEnd() && "ma+".indexOf(record) >= 0) {
                int numbers = 0;
                while (start.take() != Cursor.END) {
                    numbers += start.atBreak() ? 1 : 0;
                }
                return record == 'm' || (record == '+' && numbers > 1);
            }
        }
        return false;
    }

    abstract void allocate();

    abstract void free();

    abstract void defineKind();

    /** Reads a record that describes the program's code: {@code t}, {@code i}, {@code s} or {@code m}, in either case. */
    abstract void describe(int record);

    /** The next number of such a record, or 0. A damaged one costs a site its name, and is no reason to refuse the file. */
    final long numberOrZero() {
        try {
            return line.atEnd() ? 0 : line.hex("a number");
        } catch (BadInputException damaged) {
            line.moveTo(line.limit());
            return 0;
        }
    }

    /** The next string. From version 3 its length comes first; before, it is a word or, if {@code last}, the rest of the line. */
    final String string(boolean last) {
        long length = version < NEWEST_VERSION ? -1 : numberOrZero();
        line.peek();
        int start = line.position();
        int end = length < 0 ? line.limit() : start + (int) Math.min(line.limit() - start, length);
        for (int i = start; length < 0 && !last && i < end; i++) {
            end = Cursor.isBlank(line.charAt(i)) ? i : end;
        }
        line.moveTo(end);
        return line.text(start, end);
    }

    static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    @Override
    protected final void readLine() {
        int start = line.position();
        int record = line.take();
        if (record == '#') {
            return;
        }
        if (line.atBreak() && readRecord(record)) {
            inCommand = record == 'x';
        } else if (inCommand) {
            note("a line that continues the program's command line was passed over");
        } else {
            line.moveTo(start);
            throw line.expected("a heaptrack record");
        }
    }

    private boolean readRecord(int record) {
        switch (record) {
            case '+' -> allocate();
            case '-' -> free();
            case 'v' -> checkVersion();
            case 't', 'i', 's', 'm' -> describe(record);
            case 'a' -> {
                // A bare 'A' says that heaptrack attached to a program that was already running.
                if (line.atEnd()) {
                    dropIfUnterminated();
                } else {
                    defineKind();
                }
            }
            default -> {
                return OTHER_RECORDS.indexOf(record) >= 0;
            }
        }
        return true;
    }

    /** Whether the record's letter, which has just been taken, is a capital. */
    private boolean isRecordInUpperCase() {
        return Character.isUpperCase(
                line.text(line.position() - 1, line.position()).charAt(0));
    }

    /**
     * Whether heaptrack wrote the record's letter as a capital. It starts a file with a small {@code v}, so a capital
     * there shows that the file's case was changed and tells nothing.
     */
    final boolean isCapitalRecord() {
        return isRecordInUpperCase() && !fileInUpperCase;
    }

    private void checkVersion() {
        fileInUpperCase = isRecordInUpperCase();
        line.hex("heaptrack's version");
        version = line.atEnd() ? 0 : line.hex("the file's version");
        if (Long.compareUnsigned(version, NEWEST_VERSION) > 0) {
            throw new BadInputException("this is version " + Long.toUnsignedString(version)
                    + " of heaptrack's format; heaplab reads up to version " + NEWEST_VERSION);
        }
    }
}
