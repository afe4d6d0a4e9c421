package heaplab.reports.internal.format;

import java.io.IOException;

/**
 * Takes the files of a result folder. It repeats the public {@code Report.Sink} so that the classes which {@code Report}
 * calls do not depend on {@code Report} in turn.
 */
@FunctionalInterface
public interface FileSink {
    void write(String name, byte[] content) throws IOException;
}
