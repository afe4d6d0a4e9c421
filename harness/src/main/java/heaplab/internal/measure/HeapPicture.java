package heaplab.internal.measure;

import heaplab.allocators.Machine;
import heaplab.allocators.Space;
import heaplab.reports.HeapFrame;
import java.util.List;

/** One frame of a heap map, painted by a census. */
final class HeapPicture {
    static final int LIVE = 0;
    static final int GARBAGE = 1;
    static final int HOLES = 2;

    private static final int BINS = 256;
    private static final int SHADES = 15;

    private final Machine machine;
    /** For each space, what turns its addresses into positions. */
    private final long[] offsets;

    private final double binsPerByte;
    private final double[][] layers = new double[3][BINS];

    HeapPicture(Machine machine) {
        this.machine = machine;
        List<Space> spaces = machine.spaces();
        offsets = new long[spaces.size()];
        long before = 0;
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = before - spaces.get(i).base();
            before += spaces.get(i).size();
        }
        binsPerByte = (double) BINS / Math.max(1, machine.memory().footprint());
    }

    void paint(int layer, long start, long size) {
        add(layers[layer], start, size, 1);
    }

    /** Repaints a part of a packed run, which is first painted as garbage. */
    void revive(long start, long size) {
        add(layers[GARBAGE], start, size, -1);
        add(layers[LIVE], start, size, 1);
    }

    private void add(double[] layer, long start, long size, int sign) {
        double from = position(start) * binsPerByte;
        double to = from + size * binsPerByte;
        int bin = (int) from;
        for (; bin + 1 < to && bin < BINS; from = ++bin) {
            layer[bin] += sign * (bin + 1 - from);
        }
        if (bin < BINS) {
            layer[bin] += sign * (to - from);
        }
    }

    /** Where an address falls when the spaces are laid end to end. */
    private long position(long address) {
        return address + offsets[(int) (address >>> Machine.SPACE_BITS)];
    }

    HeapFrame frame(long allocation) {
        StringBuilder[] digits = {new StringBuilder(), new StringBuilder(), new StringBuilder()};
        for (int bin = 0; bin < BINS; bin++) {
            // Rounding the running total keeps the three shares from adding up to more than the bin.
            double total = 0;
            int drawn = 0;
            for (int layer = 0; layer < layers.length; layer++) {
                total += Math.max(0, layers[layer][bin]);
                int shades = (int) Math.min(SHADES, Math.round(total * SHADES));
                digits[layer].append(Character.forDigit(shades - drawn, 16));
                drawn = shades;
            }
        }
        return new HeapFrame(
                allocation,
                machine.layout().units(machine.memory().footprint()),
                digits[LIVE].toString(),
                digits[GARBAGE].toString(),
                digits[HOLES].toString());
    }
}
