package heaplab.internal.folder;

import heaplab.specs.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The folder of {@code heaplab reproduce}, held by one process until it is closed. */
public final class ClaimsFolder implements AutoCloseable {
    /** Not a sweep's ledger, so that neither command takes the other's files for its own. */
    static final String LEDGER = "reproduced.json";

    private final Path folder;
    private final DataFolder store;
    private final Locks locks;

    private ClaimsFolder(Path folder, DataFolder store, Locks locks) {
        this.folder = folder;
        this.store = store;
        this.locks = locks;
    }

    /** Opens or makes a folder. Refuses one that cannot be written, or has somebody else's file under these names. */
    public static ClaimsFolder open(Path folder, List<String> names) {
        DataFolder store = new DataFolder(folder);
        if (Files.exists(store.file("written.json")) || ResultFolder.holdsSweep(folder)) {
            throw new BadInputException(folder + " holds the results of a sweep; choose another folder with --out");
        }
        try {
            // Checked before anything is made, so that a refusal leaves the folder as it was.
            written(folder, store).guard(names);
            Files.createDirectories(store.file("drafts"));
            for (String name : names) {
                Path parent = folder.resolve(name).toAbsolutePath().resolveSibling("");
                if (Files.exists(parent) && !Files.isWritable(parent)) {
                    throw new BadInputException("cannot write in " + parent + ": permission denied");
                }
            }
            Locks locks = new Locks(store.file("lock"));
            if (!locks.takeAll()) {
                locks.close();
                throw new BadInputException("heaplab is already running in " + folder
                        + "; wait for it, or choose another folder with --out");
            }
            return new ClaimsFolder(folder, store, locks);
        } catch (IOException e) {
            throw new BadInputException("cannot write in " + folder + ": " + Io.cause(e), e);
        }
    }

    /** Puts these files in place of all that heaplab wrote here before. */
    public void publish(Map<String, byte[]> files) {
        Path drafts = store.file("drafts");
        try {
            try (Stream<Path> leftOver = Files.walk(drafts)) {
                for (Path draft : leftOver.filter(Files::isRegularFile).toList()) {
                    Files.delete(draft);
                }
            }
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Path draft = drafts.resolve(file.getKey());
                Files.createDirectories(draft.resolveSibling(""));
                Files.write(draft, file.getValue());
            }
            written(folder, store).install(drafts);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public void close() {
        try {
            locks.close();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private static WrittenFiles written(Path folder, DataFolder store) throws IOException {
        return new WrittenFiles(folder, store.file(LEDGER));
    }

    private UncheckedIOException failed(IOException e) {
        return new UncheckedIOException("cannot write in " + folder + ": " + Io.cause(e), e);
    }
}
