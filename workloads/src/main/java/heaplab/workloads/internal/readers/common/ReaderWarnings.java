package heaplab.workloads.internal.readers.common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a reader has to tell the user: each remark once, with where it first applied and how often. */
final class ReaderWarnings {
    private static final class Tally {
        long firstLine;
        long count;
    }

    private final Map<String, Tally> remarks = new LinkedHashMap<>();

    /** Counts a remark on a line, or on the whole file if {@code line} is 0. */
    void add(long line, String remark) {
        Tally tally = remarks.get(remark);
        if (tally == null) {
            tally = new Tally();
            tally.firstLine = line;
            remarks.put(remark, tally);
        }
        tally.count++;
    }

    List<String> warnings(String file) {
        List<String> warnings = new ArrayList<>();
        for (Map.Entry<String, Tally> remark : remarks.entrySet()) {
            Tally tally = remark.getValue();
            String lines = tally.firstLine == 0 ? "" : ", line " + tally.firstLine;
            String more = tally.firstLine == 0 || tally.count == 1 ? "" : " (" + tally.count + " in all)";
            warnings.add(file + lines + ": " + remark.getKey() + more);
        }
        return warnings;
    }
}
