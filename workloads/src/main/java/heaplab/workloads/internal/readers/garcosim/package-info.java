/** Reads GarCoSim's traces of pointer graphs. */
@NullMarked
package heaplab.workloads.internal.readers.garcosim;

import org.jspecify.annotations.NullMarked;
