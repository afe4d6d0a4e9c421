package heaplab.specs;

import java.util.List;

/** The options of one spec, checked against those that its strategy or workload declares. */
public final class Options {
    private final Spec spec;

    private Options(Spec spec) {
        this.spec = spec;
    }

    /** Checks every key and value now, so that a mistake is refused before anything runs. */
    public static Options of(Spec spec, List<Option<?>> declared) {
        List<String> names = declared.stream().map(Option::name).toList();
        try {
            spec.values().forEach((key, text) -> {
                if (!names.contains(key)) {
                    throw BadInputException.unknown("option", key, names);
                }
                declared.get(names.indexOf(key)).parse(text);
            });
        } catch (BadInputException e) {
            throw e.at(spec.name());
        }
        return new Options(spec);
    }

    /** The value given, or the option's default. */
    public <T> T get(Option<T> option) {
        return option.parse(spec.values().getOrDefault(option.name(), option.defaultText()));
    }

    /** Whether the user gave this option. */
    public boolean has(Option<?> option) {
        return spec.values().containsKey(option.name());
    }

    public Spec spec() {
        return spec;
    }
}
