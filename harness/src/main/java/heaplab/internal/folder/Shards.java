package heaplab.internal.folder;

import heaplab.specs.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Result folders that hold parts of one sweep. They are only read. */
public record Shards(Manifest manifest, List<Path> folders) {
    /** Refuses a folder that holds no sweep, or a different one from the first. */
    public static Shards of(List<Path> folders) {
        Path first = folders.get(0);
        Manifest manifest = manifest(first);
        for (Path other : folders.subList(1, folders.size())) {
            Manifest theirs = manifest(other);
            if (!manifest.matches(theirs)) {
                throw new BadInputException(
                        first + " and " + other + " are not shards of one sweep: " + manifest.difference(theirs));
            }
        }
        return new Shards(manifest, folders);
    }

    private static Manifest manifest(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(
                    folder + (Files.exists(folder) ? " is a file; name the folder of a sweep" : ": no such folder"));
        }
        try {
            return new DataFolder(folder)
                    .manifest()
                    .orElseThrow(() -> new BadInputException(
                            folder + " is not the folder of a sweep: it has no " + DataFolder.NAME + "/sweep.json"));
        } catch (IOException e) {
            throw new BadInputException("cannot read " + folder + ": " + Io.cause(e), e);
        }
    }
}
