package heaplab.reports.internal.draw;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;

/** Dashed reference lines, with labels that stay legible over the data. */
final class Reference {

    private Reference() {}

    static void horizontal(PlotArea frame, double y, String label) {
        if (frame.holds(frame.x().low(), y)) {
            Rectangle2D area = frame.area();
            double at = frame.atY(y);
            frame.drawing().stroke(new Line2D.Double(area.getX(), at, area.getMaxX(), at), Pen.REFERENCE);
            label(
                    frame,
                    label,
                    area.getMaxX() - 3 - TextStyle.NOTE.width(label),
                    at - 16 < area.getY() ? at + 9 : at - 9);
        }
    }

    static void vertical(PlotArea frame, double x, String label) {
        if (frame.holds(x, frame.y().low())) {
            Rectangle2D area = frame.area();
            double at = frame.atX(x);
            double width = TextStyle.NOTE.width(label);
            frame.drawing().stroke(new Line2D.Double(at, area.getY(), at, area.getMaxY()), Pen.REFERENCE);
            label(frame, label, at + 5 + width > area.getMaxX() ? at - 5 - width : at + 5, area.getY() + 7);
        }
    }

    private static void label(PlotArea frame, String label, double left, double middle) {
        if (!label.isEmpty()) {
            frame.drawing()
                    .fill(
                            new Rectangle2D.Double(left - 2, middle - 7, TextStyle.NOTE.width(label) + 4, 14),
                            Palette.VEIL);
            frame.drawing().text(label, left, middle, TextStyle.NOTE, 0);
        }
    }
}
