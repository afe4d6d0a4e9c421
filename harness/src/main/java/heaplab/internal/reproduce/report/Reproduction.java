package heaplab.internal.reproduce.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import heaplab.internal.folder.ClaimsFolder;
import heaplab.internal.reproduce.Claim;
import heaplab.internal.reproduce.Experiment;
import heaplab.internal.reproduce.ExperimentRunner;
import heaplab.internal.reproduce.Findings;
import heaplab.reports.internal.format.Csv;
import heaplab.reports.internal.text.English;
import heaplab.workloads.Workload;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Tries claims one after another, and keeps a folder up to date with the verdicts so far. */
public final class Reproduction {
    private static final String PAGE = "index.html";
    private static final String CLAIMS = "claims.json";

    private final List<Experiment> experiments;
    private final List<Path> traces;
    private final int jobs;
    private final PrintWriter log;
    private final List<ClaimResult> claimResults = new ArrayList<>();

    /** Progress and warnings go to {@code log}. */
    public Reproduction(List<Experiment> experiments, List<Path> traces, int jobs, PrintWriter log) {
        this.experiments = experiments;
        this.traces = traces;
        this.jobs = jobs;
        this.log = log;
    }

    /** Checks the traces and the folder, runs every experiment, and returns the page. */
    public Path writeTo(Path out) {
        List<Workload> programs = UserTraces.read(traces, warning -> log.println("heaplab: " + warning));
        boolean tracesUsed = false;
        try (ClaimsFolder folder = ClaimsFolder.open(out, fileNames())) {
            Map<String, byte[]> files = new HashMap<>();
            for (Experiment experiment : experiments) {
                long start = System.nanoTime();
                ExperimentRunner runner = new ExperimentRunner(jobs, programs);
                ClaimResult claimResult = ClaimResult.of(experiment, runner, traces);
                claimResults.add(claimResult);
                tracesUsed |= runner.usedPrograms();
                addFiles(claimResult, tracesUsed ? programs : List.of(), files);
                folder.publish(files);
                log.printf(
                        Locale.ROOT,
                        "%d of %d  %s: %s (%.1f s)%n",
                        claimResults.size(),
                        experiments.size(),
                        claimResult.claim().id(),
                        claimResult.findings() == null ? "fault: " + claimResult.fault() : claimResult.outcome(),
                        (System.nanoTime() - start) / 1e9);
            }
        }
        if (!programs.isEmpty() && !tracesUsed) {
            log.println("heaplab: --trace was not used, since none of these claims is about real programs");
        }
        return out.resolve(PAGE);
    }

    private List<String> fileNames() {
        List<String> names = new ArrayList<>(List.of(PAGE, CLAIMS, "charts/", "cells/"));
        for (Experiment experiment : experiments) {
            names.add(ClaimResult.cellsFile(experiment.claim()));
            for (int i = 0; i < Findings.MOST_CHARTS; i++) {
                names.add(ClaimResult.chartFile(experiment.claim(), i) + ".png");
                names.add(ClaimResult.chartFile(experiment.claim(), i) + ".svg");
            }
        }
        return names;
    }

    private void addFiles(ClaimResult latest, List<Workload> programs, Map<String, byte[]> files) {
        for (ClaimResult.ChartImage image : latest.images()) {
            files.put(image.file() + ".png", image.png());
            files.put(image.file() + ".svg", image.svg().getBytes(UTF_8));
        }
        files.put(ClaimResult.cellsFile(latest.claim()), Csv.of(latest.cells()).getBytes(UTF_8));
        List<String> pending = experiments.stream()
                .skip(claimResults.size())
                .map(experiment -> experiment.claim().id())
                .toList();
        List<String> names = programs.stream().map(Workload::name).toList();
        files.put(CLAIMS, ClaimsJson.of(claimResults, pending, names).getBytes(UTF_8));
        files.put(PAGE, ClaimsPage.of(claimResults, pending, names).getBytes(UTF_8));
    }

    /** Whether any claim was left undecided. */
    public boolean hasFaults() {
        return claimResults.stream().anyMatch(claimResult -> claimResult.findings() == null);
    }

    /** The verdicts as a Markdown table, and their count. */
    public String table() {
        String format = "| %-22s | %-8s | %-10s | %-17s | %s |\n";
        StringBuilder table = new StringBuilder(
                String.format(Locale.ROOT, format, "Claim", "Evidence", "Verdict", "Tests held", "Measured"));
        table.append(
                String.format(Locale.ROOT, format, "", "", "", "", "        ").replace(' ', '-'));
        for (ClaimResult claimResult : claimResults) {
            Claim claim = claimResult.claim();
            String measured = claimResult.measured().replaceAll("[|\\p{Cntrl}]", " ");
            table.append(String.format(
                    Locale.ROOT,
                    format,
                    claim.id(),
                    claim.evidence(),
                    claimResult.outcome(),
                    claimResult.tally(),
                    measured));
        }
        return table + "\n" + summary(claimResults) + "\n";
    }

    static String summary(List<ClaimResult> claimResults) {
        List<String> counts = new ArrayList<>();
        for (String outcome : List.of("reproduced", "partly", "differs", "fault")) {
            long count = claimResults.stream()
                    .filter(h -> h.outcome().equals(outcome))
                    .count();
            if (count > 0) {
                counts.add(outcome + " " + count);
            }
        }
        return English.count(claimResults.size(), "claim") + ": " + String.join(", ", counts) + ".";
    }
}
