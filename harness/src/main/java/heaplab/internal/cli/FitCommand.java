package heaplab.internal.cli;

import heaplab.internal.cli.WorkloadArgument.Subject;
import heaplab.reports.internal.format.Json;
import heaplab.specs.Sizes;
import heaplab.workloads.Profile;
import heaplab.workloads.internal.analysis.Fit;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description = "Prints the synthetic spec nearest to a trace, and how well it fits.",
        footerHeading = "%nExample:%n",
        footer = "  heaplab run --strategy tlsf --workload \"$(heaplab fit prog.rep | head -1)\"")
final class FitCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Mixin
    private WorkloadArgument options;

    @Option(names = "--json", description = "Print the spec and its distances as one JSON object.")
    private boolean json;

    @Override
    public void run() {
        Subject subject = options.subject();
        Fit fit = Fit.of(subject.workload(), subject.seed());
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            Json.print(fields(subject, fit), out);
        } else {
            print(subject, fit, out);
        }
    }

    private static void print(Subject subject, Fit fit, PrintWriter out) {
        Profile original = fit.original().profile();
        Profile fitted = fit.fitted().profile();
        out.println(fit.spec());
        out.println();
        out.println("A " + quality(fit) + " fit to " + subject.title() + ". Distances run from 0 (the same) to 1:");
        out.printf(
                Locale.ROOT, "  Sizes       %.3f  the widest gap between the two distributions%n", fit.sizeDistance());
        out.printf(
                Locale.ROOT,
                "  Lifetimes   %.3f  the widest gap between the two survival curves%n",
                fit.lifetimeDistance());
        out.printf(
                Locale.ROOT,
                "  Live bytes  %.3f  the area between the two curves over time%n",
                fit.liveBytesDistance());
        compare("Peak live", fitted.peakLiveBytes(), original.peakLiveBytes(), out);
        compare("Requested", fitted.bytesRequested(), original.bytesRequested(), out);
        out.println("The spec keeps no order among the requests, so allocators may rank differently on it.");
    }

    private static void compare(String label, long fitted, long original, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "  %-11s %s, against the original's %s%n",
                label,
                Sizes.format(fitted),
                Sizes.format(original));
    }

    private static Map<String, @Nullable Object> fields(Subject subject, Fit fit) {
        Map<String, @Nullable Object> fields = subject.fields();
        fields.put("spec", fit.spec());
        fields.put("size", fit.sizes());
        fields.put("lifetime", fit.lifetimes());
        fields.put("quality", quality(fit));
        fields.put("size_distance", fit.sizeDistance());
        fields.put("lifetime_distance", fit.lifetimeDistance());
        fields.put("live_bytes_distance", fit.liveBytesDistance());
        fields.put("original", totals(fit.original().profile()));
        fields.put("fitted", totals(fit.fitted().profile()));
        return fields;
    }

    private static Map<String, Long> totals(Profile profile) {
        Map<String, Long> totals = new LinkedHashMap<>();
        totals.put("bytes_requested", profile.bytesRequested());
        totals.put("peak_live_bytes", profile.peakLiveBytes());
        return totals;
    }

    private static String quality(Fit fit) {
        return heaplab.specs.Option.spell(fit.quality());
    }
}
