/** Reads minimalloc's CSV tables of buffers. */
@NullMarked
package heaplab.workloads.internal.readers.minimalloc;

import org.jspecify.annotations.NullMarked;
