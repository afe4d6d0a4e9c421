package heaplab.workloads.internal.readers.valgrind;

import heaplab.specs.BadInputException;
import heaplab.workloads.Events;
import heaplab.workloads.internal.input.Cursor;
import heaplab.workloads.internal.input.LineScanner;
import heaplab.workloads.internal.readers.common.LineReader;
import java.io.IOException;

/**
 * The log of {@code valgrind --trace-malloc=yes}: {@code --PID-- call(args) = RESULT}. A call and its result are
 * printed apart, and a nested call, an error report, another thread or another process may come between them. So a
 * line is read as a run of pieces.
 */
public final class ValgrindReader extends LineReader {
    private static final long NO_PROCESS = -1;

    private final ValgrindProcess firstProcess;
    private final ValgrindCall call = new ValgrindCall();

    /** How many calls of other processes, begun since the first one's last call, wait for their results. */
    private int foreignWaiting;

    private boolean forked;
    private long firstPid = NO_PROCESS;
    private boolean foreign;
    private boolean traced;

    public ValgrindReader(LineScanner line, Events events) {
        super(line);
        firstProcess = new ValgrindProcess(events, this);
    }

    /** The program's own output may come first, and may look like anything. */
    public static boolean isIn(LineScanner start) throws IOException {
        while (start.next()) {
            if (seekPrefix(start)) {
                return true;
            }
        }
        return false;
    }

    @Override
    protected void readLine() {
        if (line.peek() == '=' && line.charAt(line.position() + 1) != '=' && isResultAwaited()) {
            // The rest of a line that another process broke into.
            foreign = foreignWaiting > 0 || !firstProcess.isWaiting();
            readResult();
            return;
        }
        int start = line.position();
        boolean found = seekPrefix(line);
        if (!found || line.position() != start) {
            if (!found) {
                dropIfUnterminated();
            }
            note("text that is not valgrind's, such as the program's own output, was passed over");
        }
        while (found) {
            found = readPieces() && seekPrefix(line);
        }
    }

    @Override
    protected void finish() {
        if (!traced) {
            throw new BadInputException("this valgrind log holds no calls; record it with --trace-malloc=yes");
        }
        firstProcess.finish();
    }

    private boolean isResultAwaited() {
        int after = line.position() + 2;
        return (firstProcess.isWaiting() || forked) && line.charAt(after) == '0';
    }

    /** Reads a prefix and what follows it, and says whether another process's prefix may follow on this line. */
    private boolean readPieces() {
        boolean message = line.peek() != '-';
        long process = prefix(line);
        if (firstPid == NO_PROCESS) {
            firstPid = process;
        }
        foreign = process != firstPid;
        if (message) {
            return false;
        }
        boolean whole = false;
        while (call.read(line)) {
            whole = !call.awaitsResult();
            begin();
        }
        if (line.peek() == '=' && line.charAt(line.position() + 1) != '=') {
            readResult();
        } else if (!whole) {
            dropIfUnterminated();
        }
        return true;
    }

    private void begin() {
        traced = true;
        if (foreign) {
            forked = true;
            noteOnFile("the log holds more than one process, and only the first was read;"
                    + " --log-file=NAME.%p gives each a log of its own");
            foreignWaiting += call.awaitsResult() ? 1 : 0;
            if (call.awaitsResult() && firstProcess.isWaiting()) {
                note(ValgrindProcess.OVERLAP);
            }
        } else {
            foreignWaiting = 0;
            firstProcess.begin(call);
        }
    }

    private void readResult() {
        line.take();
        long result = line.hex("a result");
        line.expectEnd();
        dropIfUnterminated();
        if (foreign) {
            foreignWaiting = Math.max(0, foreignWaiting - 1);
        } else {
            firstProcess.end(result);
        }
    }

    /** Moves to the next prefix on the line, if it has one. */
    private static boolean seekPrefix(Cursor line) {
        for (int at = line.position(); at < line.limit(); at++) {
            if (prefixEnd(line, at) > 0) {
                line.moveTo(at);
                return true;
            }
        }
        return false;
    }

    /** Passes the prefix that the cursor is at, and returns its process. */
    private static long prefix(Cursor line) {
        int end = prefixEnd(line, line.position());
        int digits = end - 2;
        while (Cursor.isDigit(line.charAt(digits - 1))) {
            digits--;
        }
        line.moveTo(digits);
        long process = line.digits("a process id");
        line.moveTo(end);
        return process;
    }

    /** Where {@code --PID--}, {@code ==PID==} or {@code **PID**} ends, a time stamp allowed; 0 if none starts here. */
    private static int prefixEnd(Cursor line, int start) {
        int mark = line.charAt(start);
        if ((mark != '-' && mark != '=' && mark != '*')
                || line.charAt(start + 1) != mark
                || !Cursor.isDigit(line.charAt(start + 2))) {
            return 0;
        }
        int at = start + 3;
        while (isStampPart(line.charAt(at))) {
            at++;
        }
        boolean closed = Cursor.isDigit(line.charAt(at - 1)) && line.charAt(at) == mark && line.charAt(at + 1) == mark;
        return closed ? at + 2 : 0;
    }

    private static boolean isStampPart(int c) {
        return Cursor.isDigit(c) || c == ':' || c == '.' || Cursor.isBlank(c);
    }
}
