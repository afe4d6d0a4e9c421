/** What the readers of all text formats share: the loop over lines, warnings, limits and the counting rules. */
@NullMarked
package heaplab.workloads.internal.readers.common;

import org.jspecify.annotations.NullMarked;
