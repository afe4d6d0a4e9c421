package heaplab.reports.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import heaplab.reports.Cell;
import heaplab.reports.Details;
import heaplab.reports.Estimate;
import heaplab.reports.Provenance;
import heaplab.reports.Report;
import heaplab.reports.Result;
import heaplab.reports.Results;
import heaplab.reports.Timing;
import heaplab.specs.BadInputException;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/** The data files of a result folder. Only {@code results.json} must be there. */
public final class Folder {
    private static final String RESULTS = "results.json";
    private static final String DETAILS = "details.jsonl.gz";
    private static final String TIMINGS = "timings.json";

    private Folder() {}

    public static void write(Results results, Report.Sink sink) throws IOException {
        sink.write("results.csv", results.toCsv().getBytes(UTF_8));
        sink.write(RESULTS, withRows(heading(results), "results", results.cells(), Result::fields));
        if (!results.timings().isEmpty()) {
            sink.write(TIMINGS, withRows(Json.versioned(), "timings", results.timings(), Folder::row));
        }
        sink.write(DETAILS, details(results.cells()));
    }

    public static Results read(Path folder) {
        if (!Files.isRegularFile(folder.resolve(RESULTS))) {
            throw new BadInputException(folder + " is not a result folder: it has no " + RESULTS);
        }
        Map<Cell, Details> details = optional(folder.resolve(DETAILS), Map.of(), Folder::readDetails);
        List<Timing> timings = optional(
                folder.resolve(TIMINGS), List.of(), file -> Json.list(readJson(file), "timings", Folder::timing));
        return placed(folder.resolve(RESULTS), file -> {
            JsonNode json = readJson(file);
            List<Result> cells = Json.list(
                    json,
                    "results",
                    row -> ResultJson.read(row, details.getOrDefault(ResultJson.cell(row), Details.NONE)));
            return new Results(cells, provenance(json), Json.list(json, "notes", JsonNode::asText), timings);
        });
    }

    private static ObjectNode heading(Results results) {
        Provenance provenance = results.provenance();
        ObjectNode json = Json.versioned().put("heaplab", provenance.version());
        json.putObject("plan").put("name", provenance.planName()).put("text", provenance.planText());
        var workloads = json.putArray("workloads");
        provenance
                .workloads()
                .forEach((name, source) -> workloads
                        .addObject()
                        .put("name", name)
                        .put("recorded", source.recorded())
                        .putPOJO("arguments", source.arguments()));
        return json.putPOJO("arguments", provenance.arguments()).putPOJO("notes", results.notes());
    }

    private static Provenance provenance(JsonNode json) {
        Provenance provenance = Provenance.NONE
                .withVersion(Json.text(json, "heaplab"))
                .withPlan(Json.text(json.path("plan"), "name"), Json.text(json.path("plan"), "text"))
                .withArguments(Json.list(json, "arguments", JsonNode::asText));
        for (JsonNode workload : Json.list(json, "workloads", Function.identity())) {
            provenance = provenance.withWorkload(
                    Json.text(workload, "name"),
                    Json.list(workload, "arguments", JsonNode::asText),
                    workload.path("recorded").asBoolean());
        }
        return provenance;
    }

    /** The heading with one more field, an array with a row on each line, so that grep and diff work on the file. */
    private static <T> byte[] withRows(ObjectNode heading, String name, List<T> items, Function<T, Object> row) {
        String head = Json.write(heading);
        String opening = head.substring(0, head.length() - 1) + ",\n\"" + name + "\":[\n";
        return items.stream()
                .map(item -> Json.write(row.apply(item)))
                .collect(Collectors.joining(",\n", opening, "\n]}\n"))
                .getBytes(UTF_8);
    }

    private static ObjectNode row(Timing timing) {
        Estimate nanos = timing.nanosPerEvent();
        // JMH gives no interval for a run of under three iterations.
        boolean interval = Double.isFinite(nanos.low()) && Double.isFinite(nanos.high());
        return ResultJson.put(Json.mapper().createObjectNode(), timing.cell())
                .put("nanos_per_event", nanos.value())
                .put("low", interval ? nanos.low() : nanos.value())
                .put("high", interval ? nanos.high() : nanos.value())
                .put("samples", interval ? nanos.samples() : 1);
    }

    private static Timing timing(JsonNode row) {
        int samples = (int) Json.whole(row, "samples");
        return new Timing(
                ResultJson.cell(row),
                new Estimate(
                        Json.real(row, "nanos_per_event"), Json.real(row, "low"), Json.real(row, "high"), samples));
    }

    private static byte[] details(List<Result> results) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new FastGzip(bytes)) {
            for (Result result : results) {
                if (!result.details().equals(Details.NONE)) {
                    ObjectNode line = ResultJson.put(Json.versioned(), result.cell());
                    line.setAll(DetailsJson.write(result.details()));
                    out.write((Json.write(line) + "\n").getBytes(UTF_8));
                }
            }
        }
        return bytes.toByteArray();
    }

    private static Map<Cell, Details> readDetails(Path file) throws IOException {
        Map<Cell, Details> details = new HashMap<>();
        try (InputStream in = Files.newInputStream(file);
                BufferedReader lines = new BufferedReader(new InputStreamReader(new GZIPInputStream(in), UTF_8))) {
            int number = 1;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                try {
                    JsonNode json = Json.readVersioned(line);
                    details.put(ResultJson.cell(json), DetailsJson.read(json));
                } catch (BadInputException e) {
                    throw e.at("line " + number);
                }
            }
        } catch (EOFException | ZipException e) {
            throw new BadInputException("it is damaged or cut off; remove it to read the results without it", e);
        }
        return details;
    }

    private static JsonNode readJson(Path file) throws IOException {
        try {
            String text = Files.readString(file, UTF_8);
            return Json.readVersioned(text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (CharacterCodingException e) {
            throw new BadInputException("it is not UTF-8 text", e);
        }
    }

    private static <T> T optional(Path file, T absent, FileReader<T> reader) {
        return Files.exists(file) ? placed(file, reader) : absent;
    }

    private static <T> T placed(Path file, FileReader<T> reader) {
        try {
            return reader.read(file);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        } catch (IOException e) {
            throw new BadInputException(file + ": it cannot be read (" + e + ")", e);
        }
    }

    private interface FileReader<T> {
        T read(Path file) throws IOException;
    }

    /** A large sweep has hundreds of megabytes of details, on which the default level is slow for little gain. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(3);
        }
    }
}
