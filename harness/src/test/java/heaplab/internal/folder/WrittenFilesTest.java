package heaplab.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import heaplab.specs.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WrittenFilesTest {
    @TempDir
    Path root;

    @Test
    void replacesItsOwnFilesAndRemovesOnlyItsOwnStaleOnes() throws IOException {
        install("one", "index.html", "charts/stale.png", "charts/edited.png");
        write(out("charts/mine.png"), "mine");
        write(out("charts/edited.png"), "edited");

        install("two", "index.html");

        assertThat(out("index.html")).hasContent("two");
        assertThat(out("charts/stale.png")).doesNotExist();
        assertThat(out("charts/mine.png")).hasContent("mine");
        assertThat(out("charts/edited.png")).hasContent("edited");
    }

    @Test
    void changesNothingIfAnyFileIsInTheWay() throws IOException {
        install("one", "a.csv");
        write(out("charts/b.png"), "mine");

        assertThatThrownBy(() -> install("two", "a.csv", "charts/b.png"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(out("charts/b.png").toString(), "heaplab did not write it");
        assertThat(out("a.csv")).hasContent("one");
        assertThat(out("charts/b.png")).hasContent("mine");
    }

    @Test
    void anEditedFileIsNoLongerItsOwn() throws IOException {
        install("one", "a.csv");
        write(out("a.csv"), "one, with a new column");

        assertThatThrownBy(() -> install("two", "a.csv")).hasMessageContaining("it has changed since heaplab wrote it");
    }

    @Test
    void knowsBothOldAndNewFilesAfterAKillBetweenTwoMoves() throws IOException {
        List<String> both = List.of(Io.digest("one"), Io.digest("two"));
        write(out("a"), "two");
        write(out("b"), "one");
        RecordFile.write(root.resolve("written.json"), new WrittenFiles.Written(1, Map.of("a", both, "b", both)));

        install("three", "a", "b");

        assertThat(List.of(out("a"), out("b")))
                .allSatisfy(file -> assertThat(file).hasContent("three"));
    }

    @Test
    void neverReachesOutsideItsFolder() throws IOException {
        write(root.resolve("beside"), "mine");
        Files.createDirectory(out(""));
        RecordFile.write(
                root.resolve("written.json"),
                new WrittenFiles.Written(1, Map.of("../beside", List.of(Io.digest("mine")))));

        install("one", "a");

        assertThat(root.resolve("beside")).hasContent("mine");
    }

    private void install(String content, String... names) throws IOException {
        Path drafts = Files.createTempDirectory(root, "drafts");
        for (String name : names) {
            write(drafts.resolve(name), content);
        }
        new WrittenFiles(out(""), root.resolve("written.json")).install(drafts);
    }

    private Path out(String name) {
        return root.resolve("out").resolve(name);
    }

    private static void write(Path file, String content) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, content);
    }
}
