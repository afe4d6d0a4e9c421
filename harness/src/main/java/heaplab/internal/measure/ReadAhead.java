package heaplab.internal.measure;

import heaplab.allocators.Machine;

/**
 * Warms the host's cache in front of a survey. A survey learns from each header where the next one is, and so would
 * wait for the host's memory at every block; reading straight through is several times quicker where blocks are small.
 */
final class ReadAhead {
    private static final int LINE = 64;
    private static final int WINDOW = 32 << 10;
    private static final int FEWEST_BLOCKS = 48;

    private final Machine machine;
    private long windowEnd;
    private int blocksInWindow;

    ReadAhead(Machine machine) {
        this.machine = machine;
    }

    void blockAt(long start) {
        blocksInWindow++;
        if (start >= windowEnd) {
            openWindow(start);
        }
    }

    private void openWindow(long start) {
        windowEnd = start + WINDOW;
        if (blocksInWindow >= FEWEST_BLOCKS) {
            for (long address = start; address < windowEnd; address += 2 * LINE) {
                machine.prefetch(address, address + LINE);
            }
        }
        blocksInWindow = 0;
    }
}
