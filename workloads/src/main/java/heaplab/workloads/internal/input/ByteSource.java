package heaplab.workloads.internal.input;

import static java.nio.file.StandardOpenOption.WRITE;

import heaplab.specs.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Stored bytes that can be read from the start any number of times. */
@FunctionalInterface
public interface ByteSource {
    InputStream open() throws IOException;

    /**
     * The bytes of a file. A pipe can be read only once, so it is copied to a temporary file; {@code screen} sees its
     * start first and may refuse it, so that an endless stream of rubbish does not fill the disk.
     */
    static ByteSource of(Path file, Consumer<ByteSource> screen) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder; name a trace file");
        }
        if (Files.isRegularFile(file)) {
            return () -> Files.newInputStream(file);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            byte[] start = pipe.readNBytes(1 << 20);
            screen.accept(() -> new ByteArrayInputStream(start));
            Path copy = Files.createTempFile("heaplab", ".trace");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy, WRITE)) {
                out.write(start);
                byte[] buffer = new byte[1 << 16];
                for (int count = pipe.read(buffer); count >= 0; count = pipe.read(buffer)) {
                    out.write(buffer, 0, count);
                }
            }
            return () -> Files.newInputStream(copy);
        }
    }

    /** Why a file could not be read or written, in a user's words. */
    static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason == null ? e.getClass().getSimpleName() : reason;
    }
}
