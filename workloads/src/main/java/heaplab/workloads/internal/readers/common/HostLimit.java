package heaplab.workloads.internal.readers.common;

import heaplab.specs.BadInputException;

/** A limit on something that a reader keeps in the Java heap, so that too many are refused before the heap runs out. */
public final class HostLimit {
    private final String what;
    private final long most;

    /** {@code hostBytesEach} covers one entry while its table is being doubled, and what the replay keeps for it. */
    public HostLimit(String what, int hostBytesEach) {
        this.what = what;
        most = Math.min(1 << 29, Runtime.getRuntime().maxMemory() / hostBytesEach);
    }

    public void check(long count) {
        if (count > most) {
            throw new BadInputException("the trace is past the limit of " + most + " " + what
                    + " in a JVM of this size; raise -Xmx in JAVA_OPTS");
        }
    }
}
