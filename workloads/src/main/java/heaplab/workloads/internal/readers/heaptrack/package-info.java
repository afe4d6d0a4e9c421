/** Reads heaptrack's files, both raw and interpreted. */
@NullMarked
package heaplab.workloads.internal.readers.heaptrack;

import org.jspecify.annotations.NullMarked;
