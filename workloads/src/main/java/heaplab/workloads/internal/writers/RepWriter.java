package heaplab.workloads.internal.writers;

import heaplab.specs.Attributes;
import heaplab.workloads.Events;
import heaplab.workloads.Profile;
import heaplab.workloads.Workload;
import heaplab.workloads.internal.ForwardingSink;
import heaplab.workloads.internal.validation.Validator;
import java.io.OutputStream;
import java.util.List;

/** Writes a malloc lab {@code .rep} with the classic header: suggested heap, ids, operations, weight. */
final class RepWriter extends TextWriter {
    private RepWriter(OutputStream out) {
        super(out);
    }

    /** Returns what was lost. The header comes first but counts what follows, so the workload is played twice. */
    static List<String> write(Workload workload, long seed, OutputStream out) {
        Validator.Validated operations = (same, events) -> workload.play(same, new Operations(events));
        Profile profile = Profile.of(operations, seed);
        RepWriter writer = new RepWriter(out);
        writer.put("", profile.peakLiveBytes()).put("\n", profile.ids());
        writer.put("\n", profile.allocations() + profile.frees() + profile.reallocs());
        writer.put("\n1\n");
        workload.play(seed, writer);
        return writer.finish();
    }

    @Override
    public void allocate(int id, long size, int slots, Attributes attributes) {
        lose(attributes);
        if (slots > 0) {
            lose("objects' pointer slots");
        }
        put("a ", id).put(" ", size).put("\n");
    }

    @Override
    public void resize(int id, long size, Attributes attributes) {
        lose(attributes);
        if (size == 0) {
            lose("resizes to 0 bytes, written as a free and an allocation");
            free(id);
        }
        put(size == 0 ? "a " : "r ", id).put(" ", size).put("\n");
    }

    @Override
    public void free(int id, Attributes attributes) {
        lose(attributes);
        put("f ", id).put("\n");
    }

    /** Makes a resize to 0 a free and an allocation, because {@code r ID 0} would be read as a free alone. */
    private static final class Operations extends ForwardingSink {
        Operations(Events events) {
            super(events);
        }

        @Override
        public void resize(int id, long size, Attributes attributes) {
            if (size == 0) {
                free(id, attributes);
                allocate(id, 0, 0, attributes);
            } else {
                super.resize(id, size, attributes);
            }
        }
    }
}
