import heaplab.Run;
import heaplab.reports.Equilibrium;
import heaplab.workloads.Tape;
import heaplab.workloads.Workload;
import heaplab.workloads.Workloads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.LongStream;

/**
 * Prints, as tables, what the equilibrium test says over many seeds of heaps that are known to settle or to drift: those
 * that it was {@code designed} on, and {@code others}. Without an argument it prints both.
 */
public final class EquilibriumErrors {
    private static final int SEEDS = 200;
    private static final Workload STEADY = spec("synthetic:lifetime=exponential(500),count=50000");

    /** What one round of a program in phases does: it builds {@code blocks} of up to {@code largest} bytes. */
    private record Round(int blocks, int largest, double shareKept) {}

    private interface Rounds {
        Round plan(int round, Random random);
    }

    private EquilibriumErrors() {}

    public static void main(String[] args) {
        List<String> tables = args.length == 0 ? List.of("designed", "others") : List.of(args);
        for (String table : tables) {
            System.out.println("\n| Truth | Heap | Strategy | `reached` | `not-reached` | `too-short` |");
            System.out.println("|---|---|---|--:|--:|--:|");
            switch (table) {
                case "designed" -> designed();
                case "others" -> others();
                default -> throw new IllegalArgumentException("there is no table '" + table + "'");
            }
        }
    }

    private static void designed() {
        for (String strategy : List.of("first-fit", "tlsf", "buddy", "mark-sweep", "semispace")) {
            row("steady", "100 mean lifetimes", STEADY, strategy);
        }
        row("steady", "20 mean lifetimes", spec("synthetic:lifetime=exponential(500),count=10000"), "tlsf");
        row("steady", "about 10 blocks", spec("synthetic:lifetime=exponential(10),count=20000"), "first-fit");
        row("steady", "death in birth order", spec("synthetic:lifetime=constant(500),count=50000"), "tlsf");
        row("steady", "two kinds of lifetime", spec("die-young:young=20,old=2000,count=100000"), "generational");
        row("steady", "lists that grow and die whole", spec("lisp-churn"), "slab");
        row("steady", "20 equal rounds", phases(20, (round, random) -> new Round(2000, 256, 0)), "tlsf");
        row("steady", "6 equal rounds", phases(6, (round, random) -> new Round(5000, 256, 0)), "tlsf");
        row("drifts", "still filling", spec("synthetic:lifetime=exponential(50000),count=20000"), "tlsf");
        row("drifts", "1 block in 100 leaks", leak(0.01), "tlsf");
        row("drifts", "1 in 400 leaks", leak(0.0025), "tlsf");
        row("drifts", "1 in 1,000 leaks", leak(0.001), "tlsf");
        row("drifts", "holes never merge", spec("synthetic:lifetime=exponential(500),count=20000"), "first-fit:coalesce=none");
        row("drifts", "dead cycles pile up", spec("lisp-churn:cycles=true,count=100000"), "refcount");
        row("drifts", "6 rounds that keep 1 block in 7", phases(6, (round, random) -> new Round(5000, 256, 1 / 7.0)), "tlsf");
        row("drifts", "20 rounds that keep 1 in 100", phases(20, (round, random) -> new Round(2000, 256, 0.01)), "tlsf");
        row("drifts", "the same", phases(20, (round, random) -> new Round(2000, 256, 0.01)), "mark-sweep");
    }

    private static void others() {
        row("steady", "40 rounds of random length", phases(40, (round, random) -> new Round(500 + random.nextInt(1500), 256, 0)), "lea");
        row("steady", "short and long rounds in turn", phases(30, (round, random) -> new Round(round % 3 == 0 ? 3000 : 500, 256, 0)), "slab");
        row("steady", "rounds that keep blocks only at first", phases(30, (round, random) -> new Round(1500, 256, round < 5 ? 0.2 : 0)), "immix");
        row("steady", "a server's requests", spec("requests:count=50000"), "lea");
        row("steady", "a message queue", spec("message-queue:count=50000"), "generational");
        row("steady", "sizes with a heavy tail", spec("synthetic:size=lognormal(64,1.5),lifetime=exponential(500),count=50000"), "tlsf");
        row("drifts", "rounds that grow by 3% each", phases(20, (round, random) -> new Round(1500 + 45 * round, 256, 0)), "lea");
        row("drifts", "the same", phases(20, (round, random) -> new Round(1500 + 45 * round, 256, 0)), "semispace");
        row("drifts", "blocks that grow by 2% a round", phases(20, (round, random) -> new Round(2000, 250 + 5 * round, 0)), "slab");
        row("drifts", "one late round that keeps a fifth", phases(20, (round, random) -> new Round(2000, 256, round == 14 ? 0.2 : 0)), "bibop");
        row("drifts", "rounds of random length that keep 1 in 50", phases(40, (round, random) -> new Round(500 + random.nextInt(1500), 256, 0.02)), "immix");
    }

    private static Workload spec(String spec) {
        return Workloads.parse(spec);
    }

    private static Workload leak(double share) {
        return spec("synthetic:lifetime=mixture(exponential(500):" + (1 - share) + ",forever:" + share + "),count=50000");
    }

    /** A program that starts with 1,000 blocks for good, and in each round builds more and frees them in random order. */
    private static Workload phases(int count, Rounds rounds) {
        return (seed, events) -> {
            Random random = new Random(seed);
            Deque<Integer> spare = new ArrayDeque<>();
            int ids = 0;
            for (int number = -1; number < count; number++) {
                Round round = number < 0 ? new Round(1000, 256, 1) : rounds.plan(number, random);
                List<Integer> dying = new ArrayList<>();
                for (int i = 0; i < round.blocks(); i++) {
                    int id = spare.isEmpty() ? ids++ : spare.pop();
                    events.allocate(id, 16 + random.nextInt(round.largest() - 15), 0);
                    if (random.nextDouble() >= round.shareKept()) {
                        dying.add(id);
                    }
                }
                Collections.shuffle(dying, random);
                dying.forEach(events::free);
                spare.addAll(dying);
            }
        };
    }

    private static void row(String truth, String heap, Workload workload, String strategy) {
        List<Equilibrium> verdicts = LongStream.range(1000, 1000 + SEEDS)
                .parallel()
                .mapToObj(seed -> verdict(workload, seed, strategy))
                .toList();
        StringBuilder row = new StringBuilder("| " + truth + " | " + heap + " | `" + strategy + "` |");
        for (Equilibrium verdict : Equilibrium.values()) {
            row.append(String.format(Locale.ROOT, " %.1f%% |", 100.0 * Collections.frequency(verdicts, verdict) / SEEDS));
        }
        System.out.println(row);
    }

    private static Equilibrium verdict(Workload workload, long seed, String strategy) {
        try (Tape tape = Tape.record(workload, seed)) {
            Run run = Run.of(tape, strategy);
            return (strategy.equals("refcount") ? run.heap("64M") : run).result().equilibrium();
        }
    }
}
