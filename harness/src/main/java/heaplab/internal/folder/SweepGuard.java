package heaplab.internal.folder;

import heaplab.specs.BadInputException;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Decides who may use a result folder. Shards of one sweep may run in it side by side; another sweep, or a shard that
 * is already running, is refused. Callers hold the write lock, so that no sweep starts between a check and its use.
 */
final class SweepGuard {
    private final Path folder;
    private final DataFolder data;
    private final Locks locks;

    SweepGuard(Path folder, DataFolder data, Locks locks) {
        this.folder = folder;
        this.data = data;
        this.locks = locks;
    }

    /** Makes this the folder's sweep, unless a different one is running. */
    void adopt(Manifest manifest) throws IOException {
        if (locks.isIdle()) {
            data.save(manifest);
        } else if (data.manifest().filter(manifest::matches).isEmpty()) {
            throw busy();
        }
    }

    /** Reserves a shard until the locks are closed. A sweep that is not split reserves every shard. */
    void reserve(int shard, int shards) throws IOException {
        if (!(shards == 1 ? locks.takeAll() : locks.take(shard))) {
            throw busy();
        }
    }

    void requireIdle() throws IOException {
        if (!locks.isIdle()) {
            throw busy();
        }
    }

    private BadInputException busy() {
        return new BadInputException(
                "another sweep is running in " + folder + "; wait for it, or choose another folder with --out");
    }
}
