package heaplab.workloads.internal;

import heaplab.specs.BadInputException;
import heaplab.specs.Sizes;

/** What a workload must stay within to be replayed. */
public final class Limits {
    public static final int ID_BITS = 26;

    private static final long REQUEST_BYTES = 8L << 30;
    private static final int SLOTS = 1 << 24;

    /** Host bytes that the readers, the oracle and the replay may need, together, for each live object. */
    private static final int HOST_BYTES_PER_OBJECT = 128;

    private static final int LIVE_OBJECTS =
            (int) Math.min(1 << ID_BITS, Runtime.getRuntime().maxMemory() / HOST_BYTES_PER_OBJECT);

    private Limits() {}

    /** Refuses a request that no simulated heap takes. */
    public static void checkRequest(long size, int slots) {
        if (size < 0 || size > REQUEST_BYTES) {
            throw new BadInputException(
                    "a request of " + size + " bytes is past the limit of " + Sizes.format(REQUEST_BYTES));
        }
        if (slots < 0 || slots > SLOTS) {
            throw new BadInputException("an object with " + slots + " pointer slots is past the limit of " + SLOTS);
        }
    }

    /** Refuses more live objects than ids can name, or than this JVM's heap can track. */
    public static void checkLiveObjects(long count) {
        if (count > LIVE_OBJECTS) {
            throw new BadInputException("the workload is past the limit of " + LIVE_OBJECTS + " live objects"
                    + (LIVE_OBJECTS < 1 << ID_BITS ? " in a JVM of this size; raise -Xmx in JAVA_OPTS" : ""));
        }
    }
}
