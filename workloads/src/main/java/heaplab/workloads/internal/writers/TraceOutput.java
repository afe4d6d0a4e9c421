package heaplab.workloads.internal.writers;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import heaplab.specs.BadInputException;
import heaplab.workloads.TraceFormat;
import heaplab.workloads.Workload;
import heaplab.workloads.internal.compact.CompactWriter;
import heaplab.workloads.internal.input.ByteSource;
import heaplab.workloads.internal.validation.Validator;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;

/** Writes a trace beside its target and then moves it into place, so that the target is never half written. */
public final class TraceOutput {
    private TraceOutput() {}

    /** Returns what the format could not hold. */
    public static List<String> write(Workload workload, long seed, Path file, TraceFormat format, boolean replace) {
        try {
            Path target = checkedTarget(file, replace);
            Path draft = target.resolveSibling(".heaplab-" + UUID.randomUUID() + ".part");
            // For Ctrl-C, which skips the finally.
            draft.toFile().deleteOnExit();
            try {
                List<String> losses;
                try (OutputStream stored = Files.newOutputStream(draft, CREATE_NEW);
                        OutputStream out = compressed(stored, file)) {
                    Validator.Validated valid = (same, events) -> Validator.play(workload, same, events);
                    losses = encode(valid, seed, format, out);
                }
                if (replace) {
                    Files.move(draft, target, ATOMIC_MOVE);
                } else {
                    Files.move(draft, target);
                }
                return losses;
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw cannotWrite(file, e);
        } catch (UncheckedIOException e) {
            throw cannotWrite(file, Objects.requireNonNull(e.getCause()));
        }
    }

    private static BadInputException cannotWrite(Path file, IOException e) {
        return new BadInputException("cannot write " + file + ": " + ByteSource.cause(e), e);
    }

    private static Path checkedTarget(Path file, boolean replace) throws IOException {
        if (!Files.exists(file, NOFOLLOW_LINKS)) {
            return file;
        }
        if (!Files.isRegularFile(file)) {
            throw new IOException(Files.isDirectory(file) ? "it is a folder" : "it is not an ordinary file");
        }
        if (!replace) {
            throw new IOException("it exists already");
        }
        return file.toRealPath();
    }

    private static OutputStream compressed(OutputStream out, Path file) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".gz")) {
            return new GZIPOutputStream(out, 1 << 16);
        }
        return new BufferedOutputStream(name.endsWith(".zst") ? new ZstdOutputStream(out) : out);
    }

    private static List<String> encode(Workload workload, long seed, TraceFormat format, OutputStream out)
            throws IOException {
        return switch (format) {
            case REP -> RepWriter.write(workload, seed, out);
            case GARCOSIM -> GarcosimWriter.write(workload, seed, out);
            case HEAPLAB -> {
                CompactWriter.write(workload, seed, out);
                yield List.of();
            }
            default -> throw new IOException("heaplab writes rep, garcosim and heaplab, but only reads " + format);
        };
    }
}
