package heaplab.reports.internal.draw;

import heaplab.reports.Axis;
import heaplab.reports.HeapFrame;
import heaplab.reports.Metric;
import heaplab.reports.Result;
import heaplab.reports.Sample;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;

/** The heap of one run, over time. */
public final class HeapPictures {
    private static final int COLUMNS = 520;
    private static final int ROWS = 540;
    private static final Axis TIME = Axis.of("Time (allocations)");

    private HeapPictures() {}

    public static Drawing timeline(Result result, String subtitle) {
        List<Sample> samples = result.details().timeline();
        double[] time = samples.stream().mapToDouble(Sample::allocation).toArray();
        Plot plot = new Plot(
                "Bytes over time: " + result.cell().strategy(),
                TIME.from(0).to(time[time.length - 1]),
                Axis.of("Footprint").bytes().from(0));
        plot.subtitle(subtitle);
        double[] lower = new double[time.length];
        for (Part part : Part.ALL) {
            double[] upper = lower.clone();
            Arrays.setAll(upper, i -> upper[i] + part.bytes().applyAsLong(samples.get(i)));
            if (!Arrays.equals(lower, upper)) {
                plot.between(time, lower, upper, part.colour());
                plot.key(new LegendEntry(part.name(), Pen.of(part.colour()), LegendEntry.Kind.AREA));
            }
            lower = upper;
        }
        if (result.has(Metric.EQUILIBRIUM_ALLOCATION)) {
            plot.vertical(result.get(Metric.EQUILIBRIUM_ALLOCATION), "equilibrium");
        }
        return plot.draw();
    }

    public static Drawing heapMap(Result result, String subtitle) {
        List<HeapFrame> frames = result.details().heapMap();
        long end = Math.max(1, frames.get(frames.size() - 1).allocation());
        long top = Math.max(
                1, frames.stream().mapToLong(HeapFrame::footprintBytes).max().orElseThrow());
        Plot plot = new Plot(
                "Heap map: " + result.cell().strategy(),
                TIME.from(0).to((double) end),
                Axis.of("Address").bytes().from(0).to((double) top));
        plot.subtitle(subtitle + "\nEach column is a snapshot, whose width is shared among what lies at each address.");
        plot.key(new LegendEntry("live blocks", Pen.of(Part.LIVE.colour()), LegendEntry.Kind.AREA));
        for (Part part : List.of(Part.GARBAGE, Part.HOLES, Part.RESERVE)) {
            plot.key(new LegendEntry(part.name(), Pen.of(part.colour()), LegendEntry.Kind.AREA));
        }
        BufferedImage image = new BufferedImage(COLUMNS, ROWS, BufferedImage.TYPE_INT_RGB);
        int next = 0;
        for (int column = 0; column < COLUMNS; column++) {
            // Each snapshot fills the columns from the previous snapshot's time up to its own.
            while (next < frames.size() - 1 && frames.get(next).allocation() < (column + 0.5) * end / COLUMNS) {
                next++;
            }
            HeapFrame frame = frames.get(next);
            long start = next == 0 ? 0 : frames.get(next - 1).allocation();
            double across = ((column + 0.5) * end / COLUMNS - start) / Math.max(1, frame.allocation() - start);
            for (int row = 0; row < ROWS; row++) {
                double bin = (row + 0.5)
                        * top
                        / ROWS
                        / frame.footprintBytes()
                        * frame.live().length();
                Color colour = bin < frame.live().length() ? colour(frame, (int) bin, across) : Color.WHITE;
                image.setRGB(column, ROWS - 1 - row, colour.getRGB());
            }
        }
        plot.raster(image);
        return plot.draw();
    }

    /**
     * The colour at {@code across}, from 0 to 1, of a snapshot's width. Live data, garbage, holes and reserve are drawn
     * side by side in proportion, since blending them would give colours that are not in the legend.
     */
    private static Color colour(HeapFrame frame, int bin, double across) {
        int live = Character.digit(frame.live().charAt(bin), 16);
        int used = live + Character.digit(frame.garbage().charAt(bin), 16);
        int offered = used + Character.digit(frame.holes().charAt(bin), 16);
        double fifteenths = 15 * across;
        Part part = fifteenths < live
                ? Part.LIVE
                : fifteenths < used ? Part.GARBAGE : fifteenths < offered ? Part.HOLES : Part.RESERVE;
        return part.colour();
    }
}
