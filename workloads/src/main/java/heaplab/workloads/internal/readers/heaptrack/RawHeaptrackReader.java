package heaplab.workloads.internal.readers.heaptrack;

import heaplab.specs.BadInputException;
import heaplab.workloads.Events;
import heaplab.workloads.internal.input.LineScanner;
import heaplab.workloads.internal.readers.common.HostLimit;
import heaplab.workloads.internal.readers.common.LiveBlocks;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The output of {@code heaptrack --raw}: {@code + SIZE TRACE ADDR} and {@code - ADDR}. */
public final class RawHeaptrackReader extends HeaptrackReader {
    private record Segment(String module, long base, long end) {}

    private final LiveBlocks blocks;

    /** The segments of the loaded modules, by their first address. */
    private final NavigableMap<Long, Segment> segments = new TreeMap<>();

    private final HostLimit segmentLimit = new HostLimit("segments of modules", 256);

    public RawHeaptrackReader(LineScanner line, Events events) {
        super(line);
        blocks = new LiveBlocks(events, this);
    }

    @Override
    void allocate() {
        long size = line.hex("a size");
        long stack = line.hex("a stack trace's number");
        long address = line.hex("an address");
        line.expectEnd();
        dropIfUnterminated();
        if (address != 0) {
            blocks.allocate(address, size, stacks.site(stack));
        }
    }

    @Override
    void free() {
        long address = line.hex("an address");
        line.expectEnd();
        if (!line.isTerminated() && !blocks.isLive(address)) {
            dropIfUnterminated();
        }
        if (address != 0) {
            blocks.free(address);
        }
    }

    @Override
    void defineKind() {
        throw new BadInputException("an 'a' record belongs to heaptrack's interpreted form, but this file is raw");
    }

    /** A raw file has no symbols, so a frame is a module and an offset in it, which {@code addr2line} can look up. */
    @Override
    void describe(int record) {
        if (record == 'm') {
            readModule();
        } else if (record == 't') {
            stacks.add(frame(numberOrZero()), numberOrZero());
        }
    }

    /** Code that is in no module, such as a JIT compiler's, goes by its address. */
    private String frame(long address) {
        Map.Entry<Long, Segment> below = segments.floorEntry(address);
        if (below == null || address >= below.getValue().end()) {
            return "0x" + Long.toHexString(address);
        }
        Segment segment = below.getValue();
        return segment.module() + "+0x" + Long.toHexString(address - segment.base());
    }

    /** {@code m NAME BASE}, then each segment's offset and size. {@code x} is the program; {@code -} starts a new list. */
    private void readModule() {
        String path = string(false);
        if (path.equals("-")) {
            segments.clear();
            return;
        }
        String module = path.equalsIgnoreCase("x") ? "program" : fileName(path);
        long base = numberOrZero();
        while (!line.atEnd()) {
            long start = base + numberOrZero();
            segmentLimit.check(segments.size());
            segments.put(start, new Segment(module, base, start + numberOrZero()));
        }
    }
}
