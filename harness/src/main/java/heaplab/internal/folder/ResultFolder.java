package heaplab.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import heaplab.reports.Cell;
import heaplab.reports.Report;
import heaplab.reports.Result;
import heaplab.reports.Results;
import heaplab.reports.Timing;
import heaplab.specs.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A result folder, open for writing. Cells are saved one by one; the report is drawn aside and then moved into place.
 * Several processes may have one folder open: they take turns at whatever they share.
 */
public final class ResultFolder implements AutoCloseable {
    /** The plan as it was run, which {@code heaplab sweep} can run again. */
    public static final String PLAN = "resolved-plan.yaml";

    /** Lists the cells that have no result, if there are any. */
    public static final String MISSING = "missing-cells.txt";

    private static final String PAGE = "index.html";
    private static final List<String> NAMES =
            List.of(PAGE, "results.csv", "results.json", "details.jsonl.gz", PLAN, MISSING, "charts/");
    private static final int MOST_NAMED = 5;

    private final Path folder;
    private final DataFolder store;
    private final Locks locks;

    private ResultFolder(Path folder, DataFolder store, Locks locks) {
        this.folder = folder;
        this.store = store;
        this.locks = locks;
    }

    /** Opens or makes a folder. Refuses one that cannot be written, or has somebody else's file in the way. */
    public static ResultFolder open(Path folder) {
        DataFolder store = new DataFolder(folder);
        if (Files.exists(store.file(ClaimsFolder.LEDGER))) {
            throw new BadInputException(folder + " holds reproduced claims; choose another folder with --out");
        }
        try {
            if (!Files.exists(store.file("lock"))) {
                // Checked before anything is made, so that a refusal leaves the folder as it was.
                written(folder).guard(NAMES);
            }
            store.manifest();
            for (Path part : List.of(folder, Files.createDirectories(store.file("cells")))) {
                if (!Files.isWritable(part)) {
                    throw new BadInputException("cannot write in " + part + ": permission denied");
                }
            }
            ResultFolder opened = new ResultFolder(folder, store, new Locks(store.file("lock")));
            try {
                opened.inTurn(() -> {
                    WrittenFiles written = written(folder);
                    written.guard(NAMES);
                    written.guardOwn();
                });
                return opened;
            } catch (IOException | RuntimeException e) {
                opened.close();
                throw e;
            }
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    /** Whether a sweep has begun in this folder. */
    public static boolean holdsSweep(Path folder) {
        return Files.exists(new DataFolder(folder).file("sweep.json"));
    }

    /** Makes this the folder of a sweep, and keeps it for one shard of that sweep until {@link #close}. */
    public void claim(Manifest manifest, int shard, int shards) {
        try {
            inTurn(() -> {
                adopt(manifest);
                if (!(shards == 1 ? locks.takeAll() : locks.take(shard))) {
                    throw busy();
                }
            });
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    /** The saved outcome of a cell. */
    public Optional<Outcome> find(Manifest.Entry entry) {
        return store.find(entry);
    }

    /** Saves a cell. Any number of threads may do so at once. */
    public void save(Manifest.Entry entry, Outcome outcome) throws IOException {
        store.save(entry, outcome);
    }

    /** Copies in the cells and timings of the shards of one sweep. This folder may be one of them. */
    public void merge(Shards shards) {
        Manifest manifest = shards.manifest();
        writing(() -> inTurn(() -> {
            adopt(manifest);
            for (Path other : shards.folders()) {
                if (!Files.isSameFile(other, folder)) {
                    copy(new DataFolder(other), manifest);
                }
            }
        }));
    }

    /** Keeps host timings of some of this folder's cells, for this report and later ones. */
    public void addTimings(List<Timing> timings) {
        writing(() -> inTurn(() -> store.add(timings, manifest())));
    }

    /** Writes the report of the saved cells. */
    public PublishedReport publish() {
        return publish(Map.of(), List.of());
    }

    /** Writes the report of the {@code known} cells and, for the rest, the saved ones, with some notes at its top. */
    @SuppressWarnings("try")
    public PublishedReport publish(Map<Cell, Result> known, List<String> notes) {
        try (FileLock turn = locks.turn()) {
            Manifest manifest = manifest();
            List<Optional<Result>> found = manifest.entries().parallelStream()
                    .map(entry -> Optional.ofNullable(known.get(entry.cell()))
                            .or(() -> store.find(entry).map(Outcome::result)))
                    .toList();
            List<Result> cells = new ArrayList<>();
            List<Cell> missing = new ArrayList<>();
            for (int i = 0; i < found.size(); i++) {
                Cell cell = manifest.entries().get(i).cell();
                found.get(i).ifPresentOrElse(cells::add, () -> missing.add(cell));
            }
            Results results = new Results(cells, manifest.provenance(), notes, store.timings(manifest));
            return install(missing.isEmpty() ? results : results.withNote(note(missing, found.size())), missing);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Writes the report of results that were not made by a sweep in this folder. */
    @SuppressWarnings("try")
    public PublishedReport publish(Results results) {
        try (FileLock turn = locks.turn()) {
            if (!locks.isIdle()) {
                throw busy();
            }
            PublishedReport report = install(results, List.of());
            Files.deleteIfExists(store.file("sweep.json"));
            return report;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public void close() {
        writing(locks::close);
    }

    private Manifest manifest() throws IOException {
        return store.manifest().orElseThrow(() -> new BadInputException(folder + " holds no sweep"));
    }

    private void adopt(Manifest manifest) throws IOException {
        if (locks.isIdle()) {
            store.save(manifest);
        } else if (store.manifest().filter(manifest::matches).isEmpty()) {
            throw busy();
        }
    }

    private void copy(DataFolder from, Manifest manifest) throws IOException {
        for (Manifest.Entry entry : manifest.entries()) {
            Optional<Outcome> theirs = from.find(entry);
            if (theirs.isPresent() && store.find(entry).map(Outcome::lost).orElse(true)) {
                store.save(entry, theirs.get());
            }
        }
        store.add(from.timings(manifest), manifest);
    }

    private PublishedReport install(Results results, List<Cell> missing) throws IOException {
        Path drafts = store.file("drafts");
        remove(drafts);
        Report.Sink sink = (name, content) -> {
            Path draft = drafts.resolve(name);
            Files.createDirectories(draft.resolveSibling(""));
            Files.write(draft, content);
        };
        try {
            if (!results.provenance().planText().isEmpty()) {
                sink.write(PLAN, results.provenance().planText().getBytes(UTF_8));
            }
            if (!missing.isEmpty()) {
                String list = missing.stream().map(PublishedReport::describe).collect(joining("\n", "", "\n"));
                sink.write(MISSING, list.getBytes(UTF_8));
            }
            try {
                Report.write(results, sink);
            } catch (RuntimeException | Error drawingFault) {
                // The data files come first, and are worth having without the page.
                written(folder).install(drafts);
                throw drawingFault;
            }
            written(folder).install(drafts);
        } finally {
            remove(drafts);
        }
        return new PublishedReport(folder.resolve(PAGE), results, missing);
    }

    private static String note(List<Cell> missing, int planned) {
        String named = missing.stream()
                .limit(MOST_NAMED)
                .map(PublishedReport::describe)
                .collect(joining("; "));
        return "This report is incomplete. Missing, " + PublishedReport.number(missing.size()) + " of "
                + PublishedReport.cells(planned) + ": " + named
                + (missing.size() > MOST_NAMED ? "; and the others listed in " + MISSING + "." : ".");
    }

    private static void remove(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> walk = Files.walk(tree)) {
                for (Path path : walk.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    private static WrittenFiles written(Path folder) throws IOException {
        return new WrittenFiles(folder, new DataFolder(folder).file("written.json"));
    }

    @SuppressWarnings("try")
    private void inTurn(Work work) throws IOException {
        try (FileLock turn = locks.turn()) {
            work.run();
        }
    }

    private void writing(Work work) {
        try {
            work.run();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private BadInputException busy() {
        return new BadInputException(
                "another sweep is running in " + folder + "; wait for it, or choose another folder with --out");
    }

    private UncheckedIOException failed(IOException e) {
        return new UncheckedIOException(
                "cannot write the report in " + folder + ": " + Io.cause(e)
                        + "; the saved cells are kept: run the same command again, or report them elsewhere with"
                        + " 'heaplab report --out'",
                e);
    }

    private static BadInputException unwritable(Path folder, IOException e) {
        return new BadInputException("cannot write in " + folder + ": " + Io.cause(e), e);
    }

    private interface Work {
        void run() throws IOException;
    }
}
