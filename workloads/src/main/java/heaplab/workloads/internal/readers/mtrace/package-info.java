/** Reads the log of glibc's {@code mtrace}. */
@NullMarked
package heaplab.workloads.internal.readers.mtrace;

import org.jspecify.annotations.NullMarked;
