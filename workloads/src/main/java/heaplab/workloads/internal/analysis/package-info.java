/** What can be learnt or made from a workload's sizes and lifetimes: a summary, a fitted spec, a shuffle. */
@NullMarked
package heaplab.workloads.internal.analysis;

import org.jspecify.annotations.NullMarked;
