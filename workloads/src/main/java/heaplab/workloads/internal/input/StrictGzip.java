package heaplab.workloads.internal.input;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/**
 * A gzip stream that must end with its last member's trailer. The JDK's takes whatever it cannot read after a member
 * for harmless padding, so a file of several members, cut in the header of one, would pass for whole.
 */
final class StrictGzip extends GZIPInputStream {
    private final Tail tail;

    StrictGzip(InputStream packed) throws IOException {
        this(new Tail(packed));
    }

    private StrictGzip(Tail tail) throws IOException {
        super(tail, 1 << 16);
        this.tail = tail;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        if (count < 0 && (tail.read() >= 0 || tail.lastWord != (int) inf.getBytesWritten())) {
            throw new EOFException();
        }
        return count;
    }

    /** Remembers the last four bytes read, which in a trailer are the member's length. */
    private static final class Tail extends FilterInputStream {
        int lastWord;

        Tail(InputStream in) {
            super(in);
        }

        /** Always claims more bytes, because the JDK looks for another member only if some are available. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public int read() throws IOException {
            int next = in.read();
            lastWord = next < 0 ? lastWord : lastWord >>> 8 | next << 24;
            return next;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = in.read(into, offset, length);
            for (int i = Math.max(0, count - Integer.BYTES); i < count; i++) {
                lastWord = lastWord >>> 8 | into[offset + i] << 24;
            }
            return count;
        }
    }
}
