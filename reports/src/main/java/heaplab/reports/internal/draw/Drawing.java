package heaplab.reports.internal.draw;

import heaplab.reports.Figure;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;

/** A finished layout: a list of shapes and texts, from which both the PNG and the SVG are made. */
public final class Drawing implements Figure {
    /** The width of an ordinary figure, in CSS pixels. */
    static final int WIDTH = 600;

    private static final double MOST_PIXELS = 8e6;

    sealed interface Item {}

    record Fill(Shape shape, Color colour) implements Item {}

    record Stroke(Shape shape, Color colour, BasicStroke stroke) implements Item {}

    /** {@code anchor} is the share of the text that lies before (x, y); {@code degrees} turn it anticlockwise. */
    record Text(String text, double x, double y, TextStyle type, double anchor, int degrees) implements Item {}

    record Raster(BufferedImage image, Rectangle2D area) implements Item {}

    record Clipped(Rectangle2D area, List<Item> items) implements Item {}

    private final List<Item> items = new ArrayList<>();
    private final String title;
    private final int width;
    private int height;

    Drawing(String title, int width) {
        this.title = title;
        this.width = width;
    }

    public String title() {
        return title;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    @Override
    public BufferedImage image() {
        return PngImage.paint(this, 1.25);
    }

    @Override
    public byte[] png() {
        return PngImage.encode(PngImage.paint(this, Math.min(2.5, Math.sqrt(MOST_PIXELS / width / height))));
    }

    @Override
    public String svg() {
        return Svg.of(this);
    }

    List<Item> items() {
        return items;
    }

    void endAt(double bottom) {
        height = (int) Math.ceil(bottom);
    }

    void add(Item item) {
        items.add(item);
    }

    void fill(Shape shape, Color colour) {
        add(new Fill(shape, colour));
    }

    void stroke(Shape shape, Pen pen) {
        add(new Stroke(shape, pen.colour(), pen.stroke()));
    }

    /** Text centred in height on {@code middle}; {@code anchor} is 0, 0.5 or 1 for its start, centre or end at x. */
    void text(String text, double x, double middle, TextStyle type, double anchor) {
        turned(text, x, middle + 0.35 * type.size(), type, anchor, 0);
    }

    /** The same, made smaller and then shorter until it fits the room. */
    void fitted(String text, double x, double middle, TextStyle type, double anchor, double room) {
        TextStyle smaller = type.shrunk(text, room);
        text(smaller.elide(text, room), x, middle, smaller, anchor);
    }

    void turned(String text, double x, double baseline, TextStyle type, double anchor, int degrees) {
        // XML cannot hold control characters or half a surrogate pair, even escaped.
        String printable = text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
        if (!printable.isBlank()) {
            add(new Text(printable, x, baseline, type, anchor, degrees));
        }
    }
}
