package heaplab.internal.folder;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import heaplab.reports.internal.format.Json;
import heaplab.specs.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder's own records: JSON objects that state their format, and are replaced whole or not at all. */
final class RecordFile {

    private RecordFile() {}

    static <T> T read(Path file, Class<T> type) throws IOException {
        try {
            JsonNode tree = Json.mapper().readTree(Files.readAllBytes(file));
            int format = tree.path("format").asInt();
            if (format > Json.FORMAT) {
                throw new BadInputException(file + " has format " + format
                        + ", from a newer heaplab; this one reads format " + Json.FORMAT);
            }
            if (format < 1) {
                throw new BadInputException(file + " is damaged: it does not state its format");
            }
            return Json.mapper().treeToValue(tree, type);
        } catch (JacksonException e) {
            throw new BadInputException(file + " is damaged: " + e.getOriginalMessage(), e);
        }
    }

    /** The caller holds the folder's write lock, so the draft has no other writer. */
    static void write(Path file, Object record) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".draft");
        Files.write(draft, Json.mapper().writeValueAsBytes(record));
        try (FileChannel channel = FileChannel.open(draft, WRITE)) {
            channel.force(true);
        }
        Files.move(draft, file, ATOMIC_MOVE);
    }
}
