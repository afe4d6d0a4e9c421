package heaplab.workloads.internal.writers;

import heaplab.specs.Attributes;
import heaplab.workloads.Workload;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** Writes a GarCoSim trace of one thread. It has no frees: an object dies when its last root or pointer goes. */
final class GarcosimWriter extends TextWriter {
    /** GarCoSim keeps its header and the slots inside the size that it is given, and does not check that they fit. */
    private static final int HEADER_BYTES = 16;

    /** GarCoSim never uses an object's number twice, and 0 is its null. */
    private long[] numbers = new long[0];

    private int[] roots = new int[0];
    private long lastNumber;

    private GarcosimWriter(OutputStream out) {
        super(out);
    }

    /** Returns what was lost. */
    static List<String> write(Workload workload, long seed, OutputStream out) {
        GarcosimWriter writer = new GarcosimWriter(out);
        writer.put("% written by heaplab\n");
        workload.play(seed, writer);
        return writer.finish();
    }

    @Override
    public void allocate(int id, long size, int slots, Attributes attributes) {
        lose(attributes);
        if (id >= numbers.length) {
            numbers = Arrays.copyOf(numbers, id + 1 + numbers.length / 2);
            roots = Arrays.copyOf(roots, numbers.length);
        }
        if (size < HEADER_BYTES + (long) Long.BYTES * slots) {
            lose("objects under 16 bytes + 8 a slot, which are written as they are but can crash GarCoSim itself");
        }
        numbers[id] = ++lastNumber;
        put("a T0 O", lastNumber).put(" S", size).put(" N", slots).put(" C1\n");
        addRoot(id);
    }

    @Override
    public void resize(int id, long size, Attributes attributes) {
        lose(attributes);
        lose("resizes, written as a death and an allocation");
        free(id);
        allocate(id, size, 0);
    }

    @Override
    public void free(int id, Attributes attributes) {
        lose(attributes);
        while (roots[id] > 0) {
            dropRoot(id);
        }
    }

    @Override
    public void write(int id, int slot, int target) {
        put("w T0 P", numbers[id]).put(" #", slot).put(" O", target == NULL ? 0 : numbers[target]);
        put(" F", HEADER_BYTES + (long) Long.BYTES * slot).put(" S8 V0\n");
    }

    @Override
    public void read(int id) {
        put("r T0 O", numbers[id]).put(" F0 S8 V0\n");
    }

    @Override
    public void addRoot(int id) {
        roots[id]++;
        put("+ T0 O", numbers[id]).put("\n");
    }

    @Override
    public void dropRoot(int id) {
        roots[id]--;
        put("- T0 O", numbers[id]).put("\n");
    }
}
