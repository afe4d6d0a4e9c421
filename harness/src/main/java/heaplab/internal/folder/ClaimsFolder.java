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
    /** Lists the files written. A sweep's list has another name, so that neither command replaces the other's files. */
    static final String WRITTEN_FILES = "reproduced.json";

    private final Path folder;
    private final DataFolder data;
    private final Locks locks;

    private ClaimsFolder(Path folder, DataFolder data, Locks locks) {
        this.folder = folder;
        this.data = data;
        this.locks = locks;
    }

    /** Opens or makes a folder. Refuses one that cannot be written, or has somebody else's file under these names. */
    public static ClaimsFolder open(Path folder, List<String> names) {
        DataFolder data = new DataFolder(folder);
        if (Files.exists(data.file("written.json")) || ResultFolder.holdsSweep(folder)) {
            throw new BadInputException(folder + " holds the results of a sweep; choose another folder with --out");
        }
        try {
            // Checked before anything is made, so that a refusal leaves the folder as it was.
            written(folder, data).guard(names);
            Files.createDirectories(data.file("drafts"));
            for (String name : names) {
                Path parent = folder.resolve(name).toAbsolutePath().resolveSibling("");
                if (Files.exists(parent) && !Files.isWritable(parent)) {
                    throw new BadInputException("cannot write in " + parent + ": permission denied");
                }
            }
            Locks locks = new Locks(data.file("lock"));
            if (!locks.takeAll()) {
                locks.close();
                throw new BadInputException("heaplab is already running in " + folder
                        + "; wait for it, or choose another folder with --out");
            }
            return new ClaimsFolder(folder, data, locks);
        } catch (IOException e) {
            throw new BadInputException("cannot write in " + folder + ": " + Io.cause(e), e);
        }
    }

    /** Puts these files in place of all that heaplab wrote here before. */
    public void publish(Map<String, byte[]> files) {
        Path drafts = data.file("drafts");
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
            written(folder, data).install(drafts);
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

    private static WrittenFiles written(Path folder, DataFolder data) throws IOException {
        return new WrittenFiles(folder, data.file(WRITTEN_FILES));
    }

    private UncheckedIOException failed(IOException e) {
        return new UncheckedIOException("cannot write in " + folder + ": " + Io.cause(e), e);
    }
}
