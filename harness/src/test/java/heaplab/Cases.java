package heaplab;

import heaplab.workloads.Tape;
import heaplab.workloads.Traces;
import java.nio.file.Path;

/** Small traces whose right figures are known. */
public final class Cases {
    private Cases() {}

    public static Path file(String name) {
        return Path.of("src/test/resources/cases", name);
    }

    public static Tape tape(String name) {
        return Tape.record(Traces.open(file(name), warning -> {}), 1);
    }
}
