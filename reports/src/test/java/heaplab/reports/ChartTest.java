package heaplab.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChartTest {
    @Test
    void aPointIsDrawnWhereTheTicksSay() {
        Chart chart = Chart.of(
                        "",
                        Axis.of("x").from(0).to(8),
                        Axis.of("y").log().from(10).to(100_000))
                .colour("", Color.RED)
                .line("", new double[] {3, 7}, new double[] {100, 10_000});
        Document svg = Jsoup.parse(chart.svg(), Parser.xmlParser());
        String[] line =
                svg.select("path[stroke=#ff0000]").attr("d").substring(1).split("[ L]");

        assertThat(Double.parseDouble(line[0])).isCloseTo(tick(svg, "3", "x"), within(0.02));
        assertThat(Double.parseDouble(line[2])).isCloseTo(tick(svg, "7", "x"), within(0.02));
        // A label's baseline is 0.35 of its size below its middle.
        assertThat(Double.parseDouble(line[1])).isCloseTo(tick(svg, "100", "y") - 4.2, within(0.02));
        assertThat(Double.parseDouble(line[3])).isCloseTo(tick(svg, "10k", "y") - 4.2, within(0.02));
    }

    /** In Arial a digit is 0.556 em wide and a k 0.5. The width of a script that the font lacks is only a guess. */
    @Test
    void aLabelKeepsItsWidthInAnyViewersFont() {
        Chart chart = Chart.of(
                        "\u5806", Axis.of("x"), Axis.of("y").log().from(10).to(100_000))
                .line("", new double[] {3, 7}, new double[] {100, 10_000});
        Document svg = Jsoup.parse(chart.svg(), Parser.xmlParser());

        assertThat(Double.parseDouble(svg.expectFirst("text:matchesOwn(^10k$)").attr("textLength")))
                .isCloseTo(12 * (2 * 0.556 + 0.5), within(0.02));
        assertThat(svg.expectFirst("text:containsOwn(\u5806)").hasAttr("textLength"))
                .isFalse();
    }

    @Test
    void stackedPartsHaveAreasInProportion() {
        BufferedImage image = BarChart.of("", Axis.of("").bytes())
                .colour("", Color.RED)
                .colour(" ", Color.BLUE)
                .stack("row", "", 3e6)
                .stack("row", " ", 1e6)
                .image();

        assertThat(pixels(image, Color.RED) / pixels(image, Color.BLUE)).isCloseTo(3, within(0.3));
    }

    @Test
    void awkwardDataIsDrawnWithoutFault() {
        double[] awkward = {0, -1, Double.NaN, 5, Double.POSITIVE_INFINITY};
        for (Axis axis : List.of(
                Axis.of(""),
                Axis.of("").log(),
                Axis.of("").bytes().log(),
                Axis.of("").percent().from(9))) {
            Chart chart = Chart.of("", axis, axis).line("none", new double[0], new double[0]);
            assertThat(chart.svg()).doesNotContain("NaN");
            chart.line("line", awkward, awkward)
                    .scatter("dots", awkward, awkward)
                    .horizontal(0, "zero");
            BarChart bars = BarChart.of("", axis).reference(0, "zero");
            for (double value : awkward) {
                chart.point("point", Estimate.exactly(value), Statistics.mean(value, 1));
                bars.bar("row " + value, Statistics.mean(value, 1));
            }
            assertThat(chart.svg() + bars.svg()).doesNotContain("NaN\"").contains("dots", "row 5.0");
        }
    }

    @Test
    void aRunHasAHeapMapAndATimeline() {
        Result run = new Made().allocator("a", 5, 2000).results().cells().get(0);
        BufferedImage map = Pictures.heapMap(run).image();

        // Half the run has 500 live bytes; the other half has 1,000 live and 1,000 in holes.
        assertThat(pixels(map, new Color(0x2b5d8c)) / pixels(map, new Color(0xf6c35b)))
                .isCloseTo(1.5, within(0.05));
        assertThat(Pictures.timeline(run).svg())
                .contains("equilibrium", "holes")
                .doesNotContain("garbage");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Pictures.heapMap(Result.without(run.cell(), Status.UNSUPPORTED, "it cannot")))
                .withMessageContaining("it cannot");
    }

    @Test
    void needsNoFontsNoDisplayAndNoTemporaryFolder(@TempDir Path folder) throws Exception {
        Path fontless = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
        Path png = folder.resolve("chart.png");
        Path log = folder.resolve("log");
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-Djava.io.tmpdir=" + folder.resolve("absent"),
                "-Duser.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Drawer.class.getName(),
                png.toString());
        java.environment().put("FONTCONFIG_FILE", fontless.toString());
        java.environment().remove("DISPLAY");

        assertThat(java.redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start()
                        .waitFor())
                .isZero();
        assertThat(Files.readString(log))
                .contains("org.knowm.xchart.XYChart ")
                .doesNotContain("sun.font.SunFontManager");
        assertThat(png).hasBinaryContent(Drawer.chart().png());
        assertThat(pixels(Drawer.chart().image().getSubimage(0, 0, 200, 34), new Color(0x1d232b)))
                .as("the title's ink")
                .isGreaterThan(100);
    }

    /** Draws a chart in a process of its own. */
    static final class Drawer {
        public static void main(String[] args) throws IOException {
            Files.write(Path.of(args[0]), chart().png());
        }

        static Chart chart() {
            return Chart.of(
                            "Fragmentation",
                            Axis.of("Heap").times(),
                            Axis.of("Work").log())
                    .errorBars("tlsf", new double[] {2, 3}, List.of(Statistics.mean(50, 52), Statistics.mean(9, 10)));
        }
    }

    private static double tick(Document svg, String label, String coordinate) {
        return Double.parseDouble(svg.select("text:matchesOwn(^" + label + "$)").attr(coordinate));
    }

    private static double pixels(BufferedImage image, Color colour) {
        int width = image.getWidth();
        return IntStream.of(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
                .filter(pixel -> pixel == colour.getRGB())
                .count();
    }
}
