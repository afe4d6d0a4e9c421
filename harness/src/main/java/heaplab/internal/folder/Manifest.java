package heaplab.internal.folder;

import heaplab.reports.Cell;
import heaplab.reports.Provenance;
import heaplab.reports.internal.format.Json;
import java.util.List;

/**
 * What a folder is to hold when its sweep is complete. With the saved cells, it is all that a report needs.
 *
 * @param build the digest of the code that runs the cells
 * @param entries every cell of the plan, in order, whichever shard it falls to
 */
public record Manifest(int format, Provenance provenance, String build, List<Entry> entries) {
    /**
     * One cell.
     *
     * @param key the digest of everything that the result depends on
     * @param mapped whether the cell has a heap map
     */
    public record Entry(Cell cell, String key, boolean mapped) {}

    public static Manifest of(Provenance provenance, String build, List<Entry> entries) {
        return new Manifest(Json.FORMAT, provenance, build, entries);
    }

    /** Whether both describe one sweep, though perhaps run from different places. */
    boolean matches(Manifest other) {
        return entries.equals(other.entries);
    }

    /** Why this is not the same sweep as the other. */
    String difference(Manifest other) {
        if (!build.equals(other.build)) {
            return "they were run by different builds of heaplab";
        }
        boolean sameCells = entries.stream()
                .map(Entry::cell)
                .toList()
                .equals(other.entries.stream().map(Entry::cell).toList());
        return sameCells ? "their traces, plugins or settings differ" : "their plans have different cells";
    }
}
