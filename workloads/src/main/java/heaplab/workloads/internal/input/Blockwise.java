package heaplab.workloads.internal.input;

import java.io.IOException;
import java.io.InputStream;

/** A stream whose subclasses implement only the read of many bytes. */
abstract class Blockwise extends InputStream {
    @Override
    public abstract int read(byte[] into, int offset, int length) throws IOException;

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
    }
}
