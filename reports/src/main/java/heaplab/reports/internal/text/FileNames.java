package heaplab.reports.internal.text;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Makes file names from arbitrary text. Each is unique, and safe in a path and in a URL. */
public final class FileNames {
    private static final int LONGEST = 60;

    private final Set<String> taken = new HashSet<>();

    /** Lower-case letters, digits and hyphens, with a number at the end if the name has been given out before. */
    public String claim(String name) {
        String words = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        String cut = words.substring(0, Math.min(words.length(), LONGEST)).replaceAll("^-|-$", "");
        String stem = cut.isEmpty() ? "unnamed" : cut;
        String free = stem;
        for (int n = 2; !taken.add(free); n++) {
            free = stem + "-" + n;
        }
        return free;
    }
}
