package heaplab.cluster.internal;

import heaplab.internal.folder.Io;
import heaplab.internal.folder.Outcome;
import heaplab.internal.plan.ResolvedPlan;
import heaplab.internal.plan.Task;
import heaplab.internal.sweep.Batch;
import heaplab.internal.sweep.Runner;
import heaplab.internal.sweep.TraceCheck;
import heaplab.specs.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs cells on Spark's executors in parcels: small groups of cells that share a workload and seed. Each parcel is a
 * job of its own: so its results are saved as soon as it ends, and one that keeps killing its executor does not take
 * the others with it.
 */
public final class SparkRunner implements Runner {
    /** A larger parcel records its tape less often; a smaller one loses less with an executor. */
    private static final int LARGEST_PARCEL = 16;

    /** Parcels hold one cell each until a plan has this many, so that a medium-sized cluster is kept busy. */
    private static final int PARCELS = 256;

    private static final int MOST_IN_FLIGHT = 2048;
    private static final long POLL_MILLIS = 50;

    private record Job(List<Task> parcel, Future<List<byte[]>> outcomes) {}

    @Override
    public void run(ResolvedPlan resolved, List<Task> tasks, Listener listener) {
        SparkConf conf = configuration(resolved.name);
        TraceCheck.check(tasks, listener);
        listener.starting();
        try {
            Path staging = Files.createTempDirectory("heaplab-traces");
            try (JavaSparkContext spark = new JavaSparkContext(conf)) {
                dispatch(spark, spark.broadcast(PackedPlan.pack(resolved, spark, staging)), parcels(tasks), listener);
            } finally {
                remove(staging);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot ship the plan or read its results: " + Io.cause(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the sweep was interrupted");
        }
    }

    private static SparkConf configuration(String plan) {
        try {
            SparkConf conf = new SparkConf().setIfMissing("spark.log.level", "WARN");
            if (conf.contains("spark.master")) {
                return conf.setAppName("heaplab " + plan);
            }
        } catch (NoClassDefFoundError noSpark) {
            throw new BadInputException("this jar needs Spark: start it with spark-submit", noSpark);
        }
        throw new BadInputException("this jar needs a Spark master: start it with spark-submit --master URL");
    }

    private static Deque<List<Task>> parcels(List<Task> tasks) {
        int size = Math.min(LARGEST_PARCEL, 1 + tasks.size() / PARCELS);
        Deque<List<Task>> parcels = new ArrayDeque<>();
        for (Batch batch : Batch.of(tasks)) {
            List<Task> sharing = batch.tasks();
            for (int from = 0; from < sharing.size(); from += size) {
                parcels.add(sharing.subList(from, Math.min(sharing.size(), from + size)));
            }
        }
        return parcels;
    }

    private static void dispatch(
            JavaSparkContext spark, Broadcast<PackedPlan> packedPlan, Deque<List<Task>> parcels, Listener listener)
            throws IOException, InterruptedException {
        List<Job> running = new ArrayList<>();
        while (!(parcels.isEmpty() && running.isEmpty()) && !listener.isStopped()) {
            if (!parcels.isEmpty() && running.size() < MOST_IN_FLIGHT) {
                parcels.element().forEach(listener::started);
                running.add(submit(spark, packedPlan, parcels.remove()));
            } else {
                Thread.sleep(POLL_MILLIS);
            }
            for (Iterator<Job> jobs = running.iterator(); jobs.hasNext(); ) {
                Job job = jobs.next();
                if (job.outcomes.isDone()) {
                    jobs.remove();
                    collect(job, listener);
                }
            }
        }
    }

    private static Job submit(JavaSparkContext spark, Broadcast<PackedPlan> packedPlan, List<Task> parcel) {
        List<Integer> indices = new ArrayList<>(parcel.stream().map(Task::index).toList());
        try {
            return new Job(
                    parcel,
                    spark.parallelize(List.of(indices), 1)
                            .flatMap(cells -> packedPlan.value().run(cells).iterator())
                            .collectAsync());
        } catch (IllegalStateException sparkHasStopped) {
            return new Job(parcel, CompletableFuture.failedFuture(sparkHasStopped));
        }
    }

    private static void collect(Job job, Listener listener) throws IOException, InterruptedException {
        try {
            Iterator<byte[]> outcomes = job.outcomes.get().iterator();
            for (Task task : job.parcel) {
                listener.ended(task, Outcome.decode(outcomes.next()).as(task.cell(), task.mapped()));
            }
        } catch (ExecutionException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            job.parcel.forEach(task -> listener.ended(task, Outcome.lost(task.cell(), "Spark gave up: " + cause)));
        }
    }

    private static void remove(Path staging) throws IOException {
        try (Stream<Path> files = Files.list(staging)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(staging);
    }
}
