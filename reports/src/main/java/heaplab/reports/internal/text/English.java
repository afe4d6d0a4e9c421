package heaplab.reports.internal.text;

import java.util.List;
import java.util.Locale;

/** Plurals, lists and capitals for generated sentences. */
public final class English {
    private English() {}

    /** {@code 1 seed}, {@code 3 seeds}, {@code 2 strategies}. */
    public static String count(long n, String noun) {
        return Numbers.whole(n) + " " + (n == 1 ? noun : noun.replaceAll("y$", "ie") + "s");
    }

    /** {@code a}, {@code a and b}, or {@code a, b and 4 others} when there are more than {@code most}. */
    public static String list(List<String> names, int most) {
        // Quote the collector called none: "kept by none" would read as "kept by no strategy".
        List<String> items = names.stream()
                .map(name -> name.equals("none") ? "‘none’" : name)
                .toList();
        if (items.size() <= 1) {
            return String.join("", items);
        }
        int named = items.size() <= most ? items.size() - 1 : Math.max(1, most - 1);
        String last = items.size() <= most ? items.get(named) : count(items.size() - named, "other");
        return String.join(", ", items.subList(0, named)) + " and " + last;
    }

    public static String capital(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
