package heaplab.workloads.internal.readers.heaptrack;

import heaplab.specs.Attributes;
import heaplab.specs.BadInputException;
import heaplab.workloads.Events;
import heaplab.workloads.internal.generators.Ids;
import heaplab.workloads.internal.input.LineScanner;
import heaplab.workloads.internal.readers.common.HostLimit;
import heaplab.workloads.internal.readers.common.LiveBlocks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * heaptrack's usual output. {@code a SIZE TRACE} defines a kind of allocation, and {@code + KIND} and {@code - KIND}
 * allocate and free one. The file does not say which block of a kind is freed, so each kind is kept as a stack.
 */
public final class InterpretedHeaptrackReader extends HeaptrackReader {
    private static final int NONE = -1;

    private final Events events;
    private final HostLimit kinds = new HostLimit("kinds of allocation", 64);
    private final HostLimit nameLimit = new HostLimit("names of functions and files", 256);
    private final Ids ids = new Ids();
    private final LongArrayList sizeOfKind = new LongArrayList();
    private final List<Attributes> siteOfKind = new ArrayList<>();
    private final IntArrayList newestOfKind = new IntArrayList();
    private final IntArrayList nextOlder = new IntArrayList();

    // Both are numbered from 1.
    private final List<String> strings = new ArrayList<>(List.of(""));
    private final List<String> frames = new ArrayList<>(List.of("?"));

    public InterpretedHeaptrackReader(LineScanner line, Events events) {
        super(line);
        this.events = events;
        noteOnFile("lifetimes are approximate: heaptrack does not say which of the blocks with one size and call"
                + " stack is freed, so the newest is taken; 'heaptrack --raw' is exact");
    }

    @Override
    void defineKind() {
        long size = LiveBlocks.checked(line.hex("a size"));
        long stack = line.hex("a stack trace's number");
        line.expectEnd();
        kinds.check(sizeOfKind.size() + 1L);
        sizeOfKind.add(size);
        siteOfKind.add(stacks.site(stack));
        newestOfKind.add(NONE);
    }

    @Override
    void allocate() {
        int kind = kind();
        sawAllocation();
        int id = ids.take();
        if (id == nextOlder.size()) {
            nextOlder.add(NONE);
        }
        nextOlder.set(id, newestOfKind.set(kind, id));
        events.allocate(id, sizeOfKind.getLong(kind), 0, siteOfKind.get(kind));
    }

    @Override
    void free() {
        int kind = kind();
        int id = newestOfKind.getInt(kind);
        if (id == NONE) {
            note(LiveBlocks.UNKNOWN_FREE);
            return;
        }
        newestOfKind.set(kind, nextOlder.getInt(id));
        events.free(id);
        ids.giveBack(id);
    }

    private int kind() {
        long kind = line.hex("a kind of allocation");
        line.expectEnd();
        if (Long.compareUnsigned(kind, sizeOfKind.size()) >= 0) {
            throw new BadInputException("no 'a' record defines kind " + Long.toHexString(kind));
        }
        if (kind != 0 && kind << 4 < sizeOfKind.size()) {
            // With one more digit it would be another kind.
            dropIfUnterminated();
        }
        return (int) kind;
    }

    @Override
    void describe(int record) {
        nameLimit.check((long) strings.size() + frames.size());
        if (record == 's' && !isSuppression()) {
            strings.add(string(true));
        } else if (record == 'i' && !isSystemInfo()) {
            frames.add(frame());
        } else if (record == 't') {
            stacks.add(next(frames), numberOrZero());
        }
    }

    /**
     * {@code S} is a leak suppression and {@code s} a string. Case is no guide if the whole file's case was changed, so a
     * suppression is also known by its prefix. Counting one as a string would give every later site the wrong name.
     */
    private boolean isSuppression() {
        return isCapitalRecord() || line.take("leak:");
    }

    /** {@code I PAGE_SIZE PAGES} comes before any string, where a frame, {@code i}, could only have module 0. */
    private boolean isSystemInfo() {
        if (isCapitalRecord()) {
            return true;
        }
        int start = line.position();
        numberOrZero();
        boolean hasPages = numberOrZero() != 0;
        line.moveTo(start);
        return hasPages && strings.size() == 1;
    }

    /** {@code i ADDRESS MODULE}, and then as much as is known of function, file and line. */
    private String frame() {
        String address = "0x" + Long.toHexString(numberOrZero());
        String module = fileName(next(strings));
        String function = next(strings);
        String file = fileName(next(strings));
        if (function.isEmpty()) {
            return module.isEmpty() ? address : address + " in " + module;
        }
        return file.isEmpty() ? function : function + " (" + file + ":" + numberOrZero() + ")";
    }

    private String next(List<String> table) {
        long number = numberOrZero();
        return table.get(number >= 0 && number < table.size() ? (int) number : 0);
    }
}
