package heaplab.workloads;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The chunks of a tape: the first in memory, the rest in a temporary file, so that length costs no Java heap. */
final class Chunks implements AutoCloseable {
    private static final int CHUNK_BYTES = Packer.CHUNK_WORDS * Long.BYTES;

    /** A long tape's chunks share arrays of just under 8 MiB, which are large enough that the JVM does not copy them. */
    private static final int SLAB_CHUNKS = 31;

    private static final int LONE_CHUNKS = 8;

    /** The words from {@code start} up to {@code end}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Chunk(long[] words, int start, int end) {}

    private final long mostInMemory;
    private final List<Chunk> inMemory = new ArrayList<>();
    private final List<Integer> spilledLengths = new ArrayList<>();
    private long[] slab = {};
    private int slabUsed;
    private @Nullable FileChannel spill;

    Chunks(long memoryBytes) {
        mostInMemory = memoryBytes / CHUNK_BYTES;
    }

    void add(long[] words, int length) {
        if (inMemory.size() < mostInMemory) {
            keep(words, length);
        } else {
            spill(words, length);
        }
    }

    private void keep(long[] words, int length) {
        if (slabUsed + length > slab.length) {
            int chunks = (int) Math.min(SLAB_CHUNKS, mostInMemory - inMemory.size());
            slab = new long[inMemory.size() < LONE_CHUNKS ? length : chunks * Packer.CHUNK_WORDS];
            slabUsed = 0;
        }
        System.arraycopy(words, 0, slab, slabUsed, length);
        inMemory.add(new Chunk(slab, slabUsed, slabUsed + length));
        slabUsed += length;
    }

    private void spill(long[] words, int length) {
        spilledLengths.add(length);
        try {
            if (spill == null) {
                spill = FileChannel.open(Files.createTempFile("heaplab", ".tape"), READ, WRITE, DELETE_ON_CLOSE);
            }
            ByteBuffer bytes = buffer();
            bytes.asLongBuffer().put(words);
            while (bytes.hasRemaining()) {
                spill.write(bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot keep the events in " + System.getProperty("java.io.tmpdir") + ": " + e.getMessage(), e);
        }
    }

    /** The chunks so far, if they are all in memory. */
    Optional<Chunks> copy() {
        Chunks copy = new Chunks(0);
        copy.inMemory.addAll(inMemory);
        return spill == null ? Optional.of(copy) : Optional.empty();
    }

    int count() {
        return inMemory.size() + spilledLengths.size();
    }

    /** The chunk itself if it is in memory, or else a copy read from the file. Safe from many threads. */
    Chunk get(int index) {
        if (spill == null || index < inMemory.size()) {
            return inMemory.get(index);
        }
        ByteBuffer bytes = buffer();
        long start = (long) (index - inMemory.size()) * CHUNK_BYTES;
        try {
            while (bytes.hasRemaining()) {
                if (spill.read(bytes, start + bytes.position()) < 0) {
                    throw new EOFException("the temporary file of events was cut short");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        long[] words = new long[Packer.CHUNK_WORDS];
        bytes.flip().asLongBuffer().get(words);
        return new Chunk(words, 0, spilledLengths.get(index - inMemory.size()));
    }

    private static ByteBuffer buffer() {
        return ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.nativeOrder());
    }

    @Override
    public void close() {
        try {
            if (spill != null) {
                spill.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
