package heaplab.reports.internal.draw;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;

/** A style of text, and how text fits in it. */
record TextStyle(double size, boolean bold, Color colour) {
    static final TextStyle TITLE = new TextStyle(15, true, Palette.INK);
    static final TextStyle SUBTITLE = new TextStyle(12, false, Palette.MUTED);
    static final TextStyle AXIS = new TextStyle(13, false, Palette.INK);
    static final TextStyle TICK = new TextStyle(12, false, Palette.MUTED);
    static final TextStyle LABEL = new TextStyle(12, false, Palette.INK);
    static final TextStyle NOTE = new TextStyle(11, false, Palette.INK);

    private static final double SMALLEST = 9;

    Typeface face() {
        return bold ? Typeface.BOLD : Typeface.REGULAR;
    }

    TextStyle in(Color colour) {
        return new TextStyle(size, bold, colour);
    }

    double width(String text) {
        return size * face().width(text);
    }

    /** This type, or a smaller one if that helps the text into the room. */
    TextStyle shrunk(String text, double room) {
        double width = width(text);
        return width <= room
                ? this
                : new TextStyle(Math.max(SMALLEST, Math.floor(10 * size * room / width) / 10), bold, colour);
    }

    /** The text, less as much of its middle as it takes to fit: specs differ at their ends. */
    String elide(String text, double room) {
        int[] all = text.codePoints().toArray();
        String shown = text;
        for (int half = Math.min(all.length / 2, 100); half > 0 && width(shown) > room; half--) {
            shown = new String(all, 0, half) + "…" + new String(all, all.length - half, half);
        }
        return shown;
    }

    /** Breaks text into lines at its line ends, and where it must after spaces, commas and plus signs. */
    List<String> wrap(String text, double room) {
        return text.lines().flatMap(line -> wrapLine(line, room).stream()).toList();
    }

    private List<String> wrapLine(String text, double room) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : text.split("(?<=[ +])|(?<=,)(?=\\p{L})", -1)) {
            if (!line.isEmpty() && width((line + word).strip()) > room) {
                lines.add(elide(line.strip(), room));
                line = "";
            }
            line += word;
        }
        if (!line.isBlank()) {
            lines.add(elide(line.strip(), room));
        }
        return lines;
    }
}
