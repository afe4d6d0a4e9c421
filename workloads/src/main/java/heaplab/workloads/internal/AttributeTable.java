package heaplab.workloads.internal;

import heaplab.specs.Attributes;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** Numbers the distinct attributes of a workload in the order in which they appear. {@link Attributes#NONE} is 0. */
public final class AttributeTable {
    private final List<Attributes> all = new ArrayList<>(List.of(Attributes.NONE));
    private final Object2IntOpenHashMap<Attributes> numbers = new Object2IntOpenHashMap<>();

    public int numberOf(Attributes attributes) {
        if (attributes.isNone()) {
            return 0;
        }
        int number = numbers.getInt(attributes);
        if (number == 0) {
            number = all.size();
            numbers.put(attributes, number);
            all.add(attributes);
        }
        return number;
    }

    public int size() {
        return all.size();
    }

    /** By number. */
    public Attributes[] toArray() {
        return all.toArray(Attributes[]::new);
    }
}
