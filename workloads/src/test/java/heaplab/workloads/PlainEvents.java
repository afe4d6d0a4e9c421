package heaplab.workloads;

import heaplab.specs.Attributes;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Shows a test every event by its name and arguments, attributes left out. */
public final class PlainEvents {
    private PlainEvents() {}

    public static Events to(BiConsumer<String, List<Object>> listener) {
        return (Events) Proxy.newProxyInstance(
                Events.class.getClassLoader(), new Class<?>[] {Events.class}, (proxy, method, arguments) -> {
                    listener.accept(
                            method.getName(),
                            Arrays.stream(arguments == null ? new Object[0] : arguments)
                                    .filter(argument -> !(argument instanceof Attributes))
                                    .toList());
                    return null;
                });
    }
}
