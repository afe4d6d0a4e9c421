/** The one place where events are checked against the rules of {@link heaplab.workloads.Events}. */
@NullMarked
package heaplab.workloads.internal.validation;

import org.jspecify.annotations.NullMarked;
