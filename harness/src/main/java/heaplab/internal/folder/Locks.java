package heaplab.internal.folder;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Coordinates processes with locks on the bytes of one file. The system drops them when a process dies, so none is
 * ever stale. Byte 0 is the write lock on the folder's shared files; byte I is held while shard I runs.
 */
final class Locks implements Closeable {
    private static final long SHARDS = 1 << 20;

    private final FileChannel channel;

    Locks(Path file) throws IOException {
        channel = FileChannel.open(file, CREATE, READ, WRITE);
    }

    /** Waits for the write lock. Closing the result releases it. */
    FileLock writeLock() throws IOException {
        FileLock lock;
        while ((lock = attempt(0, 1)) == null) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
        return lock;
    }

    /** Whether no sweep is running here. The caller holds the write lock, so the answer stays true. */
    boolean isIdle() throws IOException {
        try (FileLock all = attempt(1, SHARDS)) {
            return all != null;
        }
    }

    /** Takes a shard until these locks are closed, unless somebody has it. */
    boolean take(int shard) throws IOException {
        return attempt(shard, 1) != null;
    }

    /** Takes every shard, unless somebody has one. */
    boolean takeAll() throws IOException {
        return attempt(1, SHARDS) != null;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private @Nullable FileLock attempt(long position, long size) throws IOException {
        try {
            return channel.tryLock(position, size, false);
        } catch (OverlappingFileLockException heldInThisProcess) {
            return null;
        }
    }
}
