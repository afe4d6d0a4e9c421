/** A workload's summary as text, as fields and as charts. */
@NullMarked
package heaplab.internal.inspect;

import org.jspecify.annotations.NullMarked;
