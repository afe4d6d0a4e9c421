package heaplab.internal.plan;

import heaplab.specs.BadInputException;
import heaplab.specs.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Multiplies specs by lists of values for their options. */
final class OptionGrid {
    private OptionGrid() {}

    /**
     * Each spec with each combination of values; the last option varies fastest. {@code check} refuses a wrong spec,
     * and sees each one as it grows, so that an error names the line of the wrong value.
     */
    static List<String> expand(List<YamlNode> bases, Optional<YamlNode> options, Consumer<String> check) {
        Map<String, YamlNode> axes =
                options.map(node -> node.entries(key -> {})).orElse(Map.of());
        double size = axes.values().stream()
                .mapToDouble(values -> values.items().size())
                .reduce(bases.size(), (a, b) -> a * b);
        options.ifPresent(node -> node.placing(() -> ResolvedPlan.checkSize(size)));
        bases.forEach(base -> base.give(check));
        List<String> specs = bases.stream().map(YamlNode::text).toList();
        for (Map.Entry<String, YamlNode> axis : axes.entrySet()) {
            List<String> wider = new ArrayList<>();
            for (String spec : specs) {
                wider.addAll(axis.getValue().each(value -> {
                    String set = with(spec, axis.getKey(), value);
                    check.accept(set);
                    return set;
                }));
            }
            specs = wider;
        }
        return specs;
    }

    /** Sets an option of a spec, or of the collector in {@code collector+allocator}. */
    private static String with(String text, String key, String value) {
        List<String> parts = new ArrayList<>(Spec.split(text, '+'));
        Spec spec = Spec.parse(parts.get(0));
        if (spec.values().containsKey(key)) {
            throw new BadInputException("option '" + key + "' is given already in '" + text + "'");
        }
        boolean isSpec = Spec.split(value, ':').size() > 1;
        parts.set(0, spec.with(key, isSpec ? "(" + value + ")" : value).toString());
        return String.join("+", parts);
    }
}
