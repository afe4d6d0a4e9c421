package heaplab.reports;

import heaplab.reports.internal.draw.Drawing;
import heaplab.reports.internal.draw.LegendEntry;
import heaplab.reports.internal.draw.Palette;
import heaplab.reports.internal.draw.Pen;
import heaplab.reports.internal.draw.Pens;
import heaplab.reports.internal.draw.Plot;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;

/**
 * A chart of y against x. Series of the same name share a colour and an entry in the legend; one with an empty name has
 * no entry. A NaN leaves a gap.
 *
 * <pre>{@code
 * Chart.of("Cost of collection", Axis.of("Heap").times(), Axis.of("Mark/cons ratio").log())
 *         .errorBars("semispace", heaps, estimates)
 *         .line("theory", heaps, predicted)
 *         .image();
 * }</pre>
 */
public final class Chart implements Figure {
    private final Plot plot;
    private final Pens pens = new Pens();

    private Chart(Plot plot) {
        this.plot = plot;
    }

    public static Chart of(String title, Axis x, Axis y) {
        return new Chart(new Plot(title, x, y));
    }

    /** A line under the title, for what was run and what the intervals are. */
    public Chart subtitle(String subtitle) {
        plot.subtitle(subtitle);
        return this;
    }

    /** Fixes the colour of a series that is yet to be added. */
    public Chart colour(String name, Color colour) {
        pens.reserve(name, colour);
        return this;
    }

    public Chart line(String name, double[] x, double[] y) {
        plot.line(x, y, pen(name, LegendEntry.Kind.LINE));
        return this;
    }

    /** A line with its interval shaded. */
    public Chart band(String name, double[] x, List<Estimate> y) {
        double[] low = y.stream().mapToDouble(Estimate::low).toArray();
        double[] high = y.stream().mapToDouble(Estimate::high).toArray();
        plot.between(x, low, high, Palette.translucent(pens.of(name).colour()));
        return line(name, x, values(y));
    }

    /** A line through markers, each with its interval. */
    public Chart errorBars(String name, double[] x, List<Estimate> y) {
        Pen pen = pen(name, LegendEntry.Kind.MARKED_LINE);
        plot.line(x, values(y), pen);
        for (int i = 0; i < x.length; i++) {
            plot.point(Estimate.exactly(x[i]), y.get(i), pen);
        }
        return this;
    }

    /** Markers with no line. */
    public Chart scatter(String name, double[] x, double[] y) {
        plot.markers(x, y, pen(name, LegendEntry.Kind.MARKER));
        return this;
    }

    /** One marker with its intervals, named beside it and not in the legend. */
    public Chart point(String name, Estimate x, Estimate y) {
        plot.point(x, y, pens.of(name));
        plot.label(name, pens.of(name).colour(), new double[] {x.value()}, new double[] {y.value()});
        return this;
    }

    /** A horizontal dashed reference line; the label may be empty. */
    public Chart horizontal(double y, String label) {
        plot.horizontal(y, label);
        return this;
    }

    /** A vertical dashed reference line; the label may be empty. */
    public Chart vertical(double x, String label) {
        plot.vertical(x, label);
        return this;
    }

    @Override
    public BufferedImage image() {
        return draw().image();
    }

    @Override
    public byte[] png() {
        return draw().png();
    }

    @Override
    public String svg() {
        return draw().svg();
    }

    private Drawing draw() {
        return plot.draw();
    }

    private Pen pen(String name, LegendEntry.Kind kind) {
        Pen pen = pens.of(name);
        plot.key(new LegendEntry(name, pen, kind));
        return pen;
    }

    private static double[] values(List<Estimate> estimates) {
        return estimates.stream().mapToDouble(Estimate::value).toArray();
    }
}
