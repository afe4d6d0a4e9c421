/** Recognises a trace's format and picks its reader. Each text format has a sub-package. */
@NullMarked
package heaplab.workloads.internal.readers;

import org.jspecify.annotations.NullMarked;
