package heaplab.cluster.internal;

import heaplab.Lab;
import heaplab.internal.folder.Outcome;
import heaplab.internal.plan.PlanReader;
import heaplab.internal.plan.PlanWriter;
import heaplab.internal.plan.ResolvedPlan;
import heaplab.internal.plan.Task;
import heaplab.internal.plan.WorkloadSource;
import heaplab.internal.sweep.LocalRunner;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * A plan and its plugins, packed for Spark's executors. Each reads it once, with its plugins, and arrives at the same
 * cells in the same order as the driver; from then on a cell is just its index.
 */
final class PackedPlan implements Serializable {
    private final String plan;

    /**
     * The plugins' bytes, by path. They are not sent as Spark files, since a source file must keep its name and two may
     * have the same one.
     */
    private final Map<String, byte[]> plugins;

    private transient @Nullable Unpacked unpacked;

    private record Unpacked(ResolvedPlan resolved, List<Task> tasks) {}

    private PackedPlan(String plan, Map<String, byte[]> plugins) {
        this.plan = plan;
        this.plugins = plugins;
    }

    /** Hands the traces to Spark, under their digests, from links or copies in {@code staging}. */
    static PackedPlan pack(ResolvedPlan resolved, JavaSparkContext spark, Path staging) throws IOException {
        Map<Path, String> places = new HashMap<>();
        for (WorkloadSource source : resolved.workloads) {
            Path trace = source.trace();
            if (trace != null) {
                Path staged = staging.resolve(source.origin() + ".trace");
                places.put(trace, String.valueOf(staged.getFileName()));
                if (!Files.exists(staged)) {
                    stage(trace, staged);
                    spark.addFile(staged.toUri().toString());
                }
            }
        }
        Map<String, byte[]> plugins = new HashMap<>();
        for (Path plugin : resolved.plugins) {
            String place = "plugin-" + plugins.size() + "/" + plugin.getFileName();
            places.put(plugin, place);
            plugins.put(place, Files.readAllBytes(plugin));
        }
        return new PackedPlan(PlanWriter.write(resolved, file -> Objects.requireNonNull(places.get(file))), plugins);
    }

    /** On an executor: runs the cells of these indices, and gives their encoded outcomes in the same order. */
    List<byte[]> run(List<Integer> indices) throws IOException {
        Unpacked here = unpack();
        Map<Integer, Outcome> outcomes = new ConcurrentHashMap<>();
        List<Task> tasks = indices.stream().map(here.tasks::get).toList();
        new LocalRunner(1).run(here.resolved, tasks, (task, outcome) -> outcomes.put(task.index(), outcome));
        List<byte[]> encoded = new ArrayList<>();
        for (int index : indices) {
            encoded.add(Objects.requireNonNull(outcomes.get(index)).encode());
        }
        return encoded;
    }

    private synchronized Unpacked unpack() throws IOException {
        if (unpacked == null) {
            Path root = Path.of(SparkFiles.getRootDirectory());
            for (Map.Entry<String, byte[]> plugin : plugins.entrySet()) {
                Path file = root.resolve(plugin.getKey());
                Files.createDirectories(file.resolveSibling(""));
                Files.write(file, plugin.getValue());
            }
            // The driver has given the warnings already.
            ResolvedPlan resolved =
                    PlanReader.parse(plan, root.resolve("plan"), new ResolvedPlan(Lab.standard()), warning -> {});
            unpacked = new Unpacked(resolved, resolved.tasks());
        }
        return unpacked;
    }

    private static void stage(Path trace, Path staged) throws IOException {
        try {
            Files.createLink(staged, trace.toRealPath());
        } catch (IOException | UnsupportedOperationException onAnotherDisk) {
            Files.copy(trace, staged);
        }
    }
}
