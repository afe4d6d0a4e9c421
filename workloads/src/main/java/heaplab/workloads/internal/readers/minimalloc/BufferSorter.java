package heaplab.workloads.internal.readers.minimalloc;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sorts buffers by start time. A long table is merge-sorted through a temporary file, so its length costs no memory. */
final class BufferSorter implements AutoCloseable {
    record Buffer(long lower, long upper, long size, long alignment, long line) {}

    private static final Comparator<Buffer> BY_START =
            Comparator.comparingLong(Buffer::lower).thenComparingLong(Buffer::line);
    private static final int BUFFER_BYTES = 5 * Long.BYTES;

    private final int runLength;
    private final List<Buffer> latest = new ArrayList<>();
    private final PriorityQueue<Run> runs = new PriorityQueue<>(Comparator.comparing(run -> run.head, BY_START));
    private @Nullable FileChannel spill;

    BufferSorter(int runLength) {
        this.runLength = runLength;
    }

    void add(Buffer buffer) {
        if (latest.size() == runLength) {
            spillRun();
        }
        latest.add(buffer);
    }

    /** Gives out the buffers, once. */
    void forEach(Consumer<Buffer> action) {
        if (spill == null) {
            latest.sort(BY_START);
            latest.forEach(action);
            return;
        }
        spillRun();
        while (!runs.isEmpty()) {
            Run run = runs.remove();
            action.accept(run.head);
            if (run.hasMore()) {
                run.head = run.read();
                runs.add(run);
            }
        }
    }

    @Override
    public void close() {
        try {
            if (spill != null) {
                spill.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void spillRun() {
        latest.sort(BY_START);
        ByteBuffer bytes = ByteBuffer.allocate((latest.size() - 1) * BUFFER_BYTES);
        for (Buffer buffer : latest.subList(1, latest.size())) {
            bytes.putLong(buffer.lower()).putLong(buffer.upper());
            bytes.putLong(buffer.size()).putLong(buffer.alignment()).putLong(buffer.line());
        }
        try {
            if (spill == null) {
                spill = FileChannel.open(Files.createTempFile("heaplab", ".sort"), READ, WRITE, DELETE_ON_CLOSE);
            }
            runs.add(new Run(latest.get(0), spill, spill.position(), spill.position() + bytes.capacity()));
            bytes.flip();
            while (bytes.hasRemaining()) {
                spill.write(bytes);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        latest.clear();
    }

    private static UncheckedIOException failure(IOException e) {
        return new UncheckedIOException(
                "cannot sort the rows in " + System.getProperty("java.io.tmpdir") + ": " + e.getMessage(), e);
    }

    /** A sorted run: its first buffer, and the rest in a stretch of the file. */
    private static final class Run {
        private final FileChannel file;
        private final long end;
        private final ByteBuffer bytes = ByteBuffer.allocate(256 * BUFFER_BYTES).limit(0);
        private long position;
        Buffer head;

        Run(Buffer head, FileChannel file, long position, long end) {
            this.head = head;
            this.file = file;
            this.position = position;
            this.end = end;
        }

        boolean hasMore() {
            return bytes.hasRemaining() || position < end;
        }

        Buffer read() {
            if (!bytes.hasRemaining()) {
                bytes.clear().limit((int) Math.min(bytes.capacity(), end - position));
                try {
                    while (bytes.hasRemaining()) {
                        if (file.read(bytes, position + bytes.position()) < 0) {
                            throw new EOFException("the temporary file was cut short");
                        }
                    }
                } catch (IOException e) {
                    throw failure(e);
                }
                position += bytes.flip().limit();
            }
            return new Buffer(bytes.getLong(), bytes.getLong(), bytes.getLong(), bytes.getLong(), bytes.getLong());
        }
    }
}
