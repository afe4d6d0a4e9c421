package heaplab.allocators.internal.parts;

import heaplab.specs.Option;

/** The options by which an allocator gives memory back to the system. */
public final class GiveBack {
    public static final Option<Boolean> TRIM =
            Option.flag("trim", false, "whether a growing heap shrinks again when a page or more at its top is free");
    public static final Option<Boolean> RELEASE =
            Option.flag("release", false, "whether pages that are wholly free stop being resident, wherever they lie");

    private GiveBack() {}
}
