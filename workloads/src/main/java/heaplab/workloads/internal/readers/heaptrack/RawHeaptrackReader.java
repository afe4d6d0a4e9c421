package heaplab.workloads.internal.readers.heaptrack;

import heaplab.specs.BadInputException;
import heaplab.workloads.Events;
import heaplab.workloads.internal.input.LineScanner;
import heaplab.workloads.internal.readers.common.LiveBlocks;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The output of {@code heaptrack --raw}: {@code + SIZE TRACE ADDR} and {@code - ADDR}. */
public final class RawHeaptrackReader extends HeaptrackReader {
    private record Module(String name, long base) {}

    private final LiveBlocks blocks;

    /** The module of each range of addresses, by its start. */
    private final NavigableMap<Long, Module> modules = new TreeMap<>();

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
    void describe(char record) {
        if (record == 'm') {
            readModule();
        } else if (record == 't') {
            long address = numberOrZero();
            Map.Entry<Long, Module> range = modules.floorEntry(address);
            Module module = range == null ? new Module("", 0) : range.getValue();
            String offset = "0x" + Long.toHexString(address - module.base());
            stacks.add(module.name().isEmpty() ? offset : module.name() + "+" + offset, numberOrZero());
        }
    }

    /** {@code m NAME BASE}, and an offset and a size for each segment. The name {@code -} starts a new list. */
    private void readModule() {
        String name = fileName(string(false));
        if (name.equals("-")) {
            modules.clear();
        } else {
            long base = numberOrZero();
            modules.put(base + numberOrZero(), new Module(name.equals("x") ? "program" : name, base));
        }
    }
}
