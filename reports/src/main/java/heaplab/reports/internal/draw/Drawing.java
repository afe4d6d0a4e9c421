package heaplab.reports.internal.draw;

import heaplab.reports.Figure;
import java.awt.Color;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;

/** A finished layout: a list of shapes and texts, from which both the PNG and the SVG are made. */
public final class Drawing implements Figure {
    /** The width of an ordinary figure, in CSS pixels. */
    static final int WIDTH = 600;

    private static final double MOST_PIXELS = 8e6;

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
        return PngImage.paint(items, width, height, 1.25);
    }

    @Override
    public byte[] png() {
        return PngImage.encode(
                PngImage.paint(items, width, height, Math.min(2.5, Math.sqrt(MOST_PIXELS / width / height))));
    }

    @Override
    public String svg() {
        return Svg.of(items, width, height);
    }

    void endAt(double bottom) {
        height = (int) Math.ceil(bottom);
    }

    void add(Item item) {
        items.add(item);
    }

    void fill(Shape shape, Color colour) {
        add(new Item.Fill(shape, colour));
    }

    void stroke(Shape shape, Pen pen) {
        add(new Item.Stroke(shape, pen.colour(), pen.stroke()));
    }

    /** Text centred in height on {@code middle}; {@code anchor} is 0, 0.5 or 1 for its start, centre or end at x. */
    void text(String text, double x, double middle, TextStyle type, double anchor) {
        turned(text, x, middle + 0.35 * type.size(), type, anchor, 0);
    }

    /**
     * Like {@link #text}, but shrinks the text, and then cuts out its middle, until it is no wider than {@code room}.
     */
    void fitted(String text, double x, double middle, TextStyle type, double anchor, double room) {
        TextStyle smaller = type.shrunk(text, room);
        text(smaller.elide(text, room), x, middle, smaller, anchor);
    }

    void turned(String text, double x, double baseline, TextStyle type, double anchor, int degrees) {
        // XML cannot hold control characters or half a surrogate pair, even escaped.
        String printable = text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
        if (!printable.isBlank()) {
            add(new Item.Text(printable, x, baseline, type, anchor, degrees));
        }
    }
}
