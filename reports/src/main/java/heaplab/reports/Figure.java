package heaplab.reports;

import java.awt.image.BufferedImage;

/** A chart or picture in heaplab's style. It needs no display and no installed font. */
public interface Figure {
    /** The figure at its size on a screen, as a notebook shows it. */
    BufferedImage image();

    /** A PNG file at print resolution. */
    byte[] png();

    /** An SVG file, with its text kept as text. */
    String svg();
}
