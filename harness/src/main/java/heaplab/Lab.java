package heaplab;

import heaplab.allocators.AllocatorType;
import heaplab.allocators.Allocators;
import heaplab.collectors.CollectorType;
import heaplab.collectors.Collectors;
import heaplab.internal.plugin.Plugin;
import heaplab.internal.run.StrategySpec;
import heaplab.specs.BadInputException;
import heaplab.specs.Described;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The strategies that can be run: heaplab's own, and any that the user adds. A lab never changes. */
public final class Lab {
    private final Allocators allocators;
    private final Collectors collectors;

    private Lab(Allocators allocators, Collectors collectors) {
        this.allocators = allocators;
        this.collectors = collectors;
    }

    /** A lab with the strategies that come with heaplab. */
    public static Lab standard() {
        return new Lab(Allocators.standard(), Collectors.standard());
    }

    /** The version of heaplab. */
    public static String version() {
        try (InputStream version = Objects.requireNonNull(Lab.class.getResourceAsStream("version.txt"))) {
            return new String(version.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** This lab and one more allocator. */
    public Lab with(AllocatorType type) {
        checkUnused(type.name(), collectors.types());
        return new Lab(allocators.with(type), collectors);
    }

    /** This lab and one more collector. */
    public Lab with(CollectorType type) {
        checkUnused(type.name(), allocators.types());
        return new Lab(allocators, collectors.with(type));
    }

    /**
     * This lab and the strategies in a jar, or in one {@code .java} file, which needs a JDK. They are its public static
     * final constants of type {@link AllocatorType} or {@link CollectorType}. A plugin is code, and runs with all the
     * rights of this process.
     *
     * @throws BadInputException if the file cannot be read or compiled, has no strategy, or takes a name that is in use
     */
    public Lab withPlugin(Path file) {
        try {
            Plugin plugin = Plugin.load(file);
            Lab lab = this;
            for (AllocatorType type : plugin.allocators()) {
                lab = lab.with(type);
            }
            for (CollectorType type : plugin.collectors()) {
                lab = lab.with(type);
            }
            return lab;
        } catch (BadInputException e) {
            throw e.at("plugin " + file);
        }
    }

    public Allocators allocators() {
        return allocators;
    }

    public Collectors collectors() {
        return collectors;
    }

    /**
     * The strategy that a spec names: an allocator, a collector, or {@code collector+allocator}.
     *
     * @throws BadInputException if a name, option or value is wrong
     */
    public Strategy strategy(String spec) {
        return new Strategy(new StrategySpec(spec, allocators, collectors));
    }

    private static void checkUnused(String name, List<? extends Described> others) {
        if (others.stream().anyMatch(other -> other.name().equals(name))) {
            throw new BadInputException("there is already a strategy called '" + name + "'");
        }
    }
}
