/** Reads the log of {@code valgrind --trace-malloc=yes}. */
@NullMarked
package heaplab.workloads.internal.readers.valgrind;

import org.jspecify.annotations.NullMarked;
