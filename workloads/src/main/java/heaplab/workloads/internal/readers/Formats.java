package heaplab.workloads.internal.readers;

import heaplab.specs.BadInputException;
import heaplab.workloads.Events;
import heaplab.workloads.TraceFormat;
import heaplab.workloads.internal.compact.CompactReader;
import heaplab.workloads.internal.input.ByteSource;
import heaplab.workloads.internal.input.Cursor;
import heaplab.workloads.internal.input.Decoding;
import heaplab.workloads.internal.input.LineScanner;
import heaplab.workloads.internal.readers.garcosim.GarcosimReader;
import heaplab.workloads.internal.readers.heaptrack.HeaptrackReader;
import heaplab.workloads.internal.readers.heaptrack.InterpretedHeaptrackReader;
import heaplab.workloads.internal.readers.heaptrack.RawHeaptrackReader;
import heaplab.workloads.internal.readers.minimalloc.MinimallocReader;
import heaplab.workloads.internal.readers.mtrace.MtraceReader;
import heaplab.workloads.internal.readers.rep.RepReader;
import heaplab.workloads.internal.readers.valgrind.ValgrindReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a trace's format from its first bytes, and picks its reader. */
final class Formats {
    private static final int START_BYTES = 1 << 16;

    private Formats() {}

    static TraceFormat recognise(String file, ByteSource source) {
        ByteArrayOutputStream start = new ByteArrayOutputStream();
        IOException failure = null;
        try (InputStream in = Decoding.open(source)) {
            byte[] buffer = new byte[START_BYTES];
            for (int count = 0; count >= 0 && start.size() < START_BYTES; ) {
                count = in.read(buffer, 0, START_BYTES - start.size());
                start.write(buffer, 0, Math.max(count, 0));
            }
        } catch (FileSystemException e) {
            throw unreadable(file, e);
        } catch (IOException e) {
            // If enough was read to show the format, playing the trace meets the fault again, and can give its line.
            failure = e;
        }
        try {
            TraceFormat format = formatOf(start.toByteArray());
            if (format != null) {
                return format;
            }
            throw failure == null ? unknown(file, lines(start.toByteArray())) : unreadable(file + ", line 1", failure);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Plays a trace, and returns its warnings. */
    static List<String> play(TraceFormat format, String file, InputStream in, Events events) {
        return switch (format) {
            case REP -> new RepReader(new LineScanner(in), events).read(file);
            case MTRACE -> new MtraceReader(new LineScanner(in), events).read(file);
            case VALGRIND -> new ValgrindReader(new LineScanner(in), events).read(file);
            case HEAPTRACK -> new InterpretedHeaptrackReader(new LineScanner(in), events).read(file);
            case HEAPTRACK_RAW -> new RawHeaptrackReader(new LineScanner(in), events).read(file);
            case GARCOSIM -> new GarcosimReader(new LineScanner(in), events).read(file);
            case MINIMALLOC -> new MinimallocReader(new LineScanner(in), events).read(file);
            case HEAPLAB -> {
                CompactReader.play(file, in, events);
                yield List.of();
            }
        };
    }

    static BadInputException unreadable(String file, IOException e) {
        return new BadInputException(ByteSource.cause(e), e).at(file);
    }

    private static @Nullable TraceFormat formatOf(byte[] start) throws IOException {
        if (CompactReader.startsWith(start)) {
            return TraceFormat.HEAPLAB;
        }
        if (!lines(start).next()) {
            return null;
        }
        if (HeaptrackReader.startsWith(firstLine(start))) {
            return HeaptrackReader.isRaw(lines(start)) ? TraceFormat.HEAPTRACK_RAW : TraceFormat.HEAPTRACK;
        }
        if (GarcosimReader.isIn(lines(start))) {
            return TraceFormat.GARCOSIM;
        }
        if (ValgrindReader.isIn(lines(start))) {
            return TraceFormat.VALGRIND;
        }
        if (MtraceReader.startsWith(firstLine(start))) {
            return TraceFormat.MTRACE;
        }
        if (RepReader.startsWith(firstLine(start))) {
            return TraceFormat.REP;
        }
        return MinimallocReader.isIn(lines(start)) ? TraceFormat.MINIMALLOC : null;
    }

    private static BadInputException unknown(String file, LineScanner start) throws IOException {
        if (!start.next()) {
            return new BadInputException("the file is empty").at(file + ", line 1");
        }
        return new BadInputException("unknown trace format, starting " + Cursor.quote(start.wholeText())
                        + "; heaplab reads malloc lab .rep (with its header), mtrace, valgrind --trace-malloc=yes,"
                        + " heaptrack, GarCoSim, minimalloc CSV and its own format")
                .at(file + ", line " + start.number());
    }

    private static LineScanner lines(byte[] start) {
        return new LineScanner(new ByteArrayInputStream(start));
    }

    private static LineScanner firstLine(byte[] start) throws IOException {
        LineScanner lines = lines(start);
        lines.next();
        return lines;
    }
}
