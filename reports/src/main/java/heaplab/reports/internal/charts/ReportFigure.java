package heaplab.reports.internal.charts;

import heaplab.reports.internal.draw.Drawing;
import java.util.function.Supplier;

/**
 * A chart that is ready to be drawn.
 *
 * @param kind the end of its file name
 * @param caption how to read it
 */
public record ReportFigure(String kind, Supplier<Drawing> drawing, String caption) {}
