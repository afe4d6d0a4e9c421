package heaplab.workloads.internal.readers.common;

import heaplab.specs.Attributes;
import heaplab.specs.BadInputException;
import heaplab.workloads.internal.input.ByteSource;
import heaplab.workloads.internal.input.Cursor;
import heaplab.workloads.internal.input.LineScanner;
import java.io.IOException;
import java.util.List;

/** One reading of a text trace. A format says what a line means; this adds line numbers to errors and gathers its warnings. */
public abstract class LineReader {
    protected final LineScanner line;
    private final ReaderWarnings warnings = new ReaderWarnings();
    private boolean allocated;

    protected LineReader(LineScanner line) {
        this.line = line;
    }

    /** Moves to the next line that is not blank, if there is one. */
    protected boolean next() throws IOException {
        return line.next();
    }

    /** Plays the current line, which is not blank. */
    protected abstract void readLine();

    /** Called after the last line. */
    protected void finish() {}

    /** Called last, however the reading ended. */
    protected void close() {}

    /** The line that the event now being played came from. */
    protected long place() {
        return line.number();
    }

    /** Plays every line, and returns the warnings. */
    public final List<String> read(String file) {
        try {
            try {
                while (next()) {
                    readLine();
                }
            } catch (Cursor.CutShort e) {
                note("the last line is cut short, and was dropped");
            }
            finish();
            if (!allocated) {
                noteOnFile("the trace holds no allocations");
            }
            return warnings.warnings(file);
        } catch (IOException e) {
            throw new BadInputException(ByteSource.cause(e), e).at(file + ", line " + line.number());
        } catch (BadInputException e) {
            throw e.at(file + ", line " + place());
        } finally {
            close();
        }
    }

    public final void sawAllocation() {
        allocated = true;
    }

    public final void note(String remark) {
        warnings.add(place(), remark);
    }

    /** The attributes of an aligned request. An alignment that heaplab cannot hold is left out, with a warning. */
    public final Attributes aligned(long alignment) {
        try {
            return Attributes.NONE.withAlignment(alignment);
        } catch (BadInputException unsupported) {
            note("an alignment that is not a power of two up to 1 GiB was left out");
            return Attributes.NONE;
        }
    }

    public final void noteOnFile(String remark) {
        warnings.add(0, remark);
    }

    /** For a recorder, which ends every line: a last number with no line end after it may have lost digits. */
    protected final void dropIfUnterminated() {
        if (!line.isTerminated()) {
            throw new Cursor.CutShort();
        }
    }

    /** For a format that people also type, where a missing line end is more often a habit than a cut. */
    protected final void noteIfUnterminated() {
        if (!line.isTerminated()) {
            note("the last line has no line end, and was read as whole");
        }
    }
}
