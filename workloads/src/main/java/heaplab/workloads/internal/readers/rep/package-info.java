/** Reads the malloc lab's {@code .rep} files. */
@NullMarked
package heaplab.workloads.internal.readers.rep;

import org.jspecify.annotations.NullMarked;
