package heaplab.reports.internal.draw;

import heaplab.reports.Metric;
import heaplab.reports.Sample;
import java.awt.Color;
import java.util.List;
import java.util.function.ToLongFunction;

/** One of the six kinds of bytes that add up to a footprint, with the colour that every chart uses for it. */
public record Part(String name, Metric metric, ToLongFunction<Sample> bytes, Color colour) {
    public static final Part LIVE = new Part("live data", Metric.LIVE_BYTES, Sample::liveBytes, new Color(0x2b5d8c));
    public static final Part HOLES = new Part("holes", Metric.HOLE_BYTES, Sample::holeBytes, new Color(0xf6c35b));
    public static final Part GARBAGE =
            new Part("garbage", Metric.GARBAGE_BYTES, Sample::garbageBytes, new Color(0xc8553d));
    public static final Part RESERVE =
            new Part("reserve", Metric.RESERVE_BYTES, Sample::reserveBytes, new Color(0xd3d7dc));

    /** From the bottom of a stack to its top. */
    public static final List<Part> ALL = List.of(
            LIVE,
            new Part("headers", Metric.HEADER_BYTES, Sample::headerBytes, new Color(0x8fc3e6)),
            new Part("rounding", Metric.ROUNDING_BYTES, Sample::roundingBytes, new Color(0x2a9d8f)),
            GARBAGE,
            HOLES,
            RESERVE);
}
