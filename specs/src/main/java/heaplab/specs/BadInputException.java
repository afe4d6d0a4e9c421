package heaplab.specs;

import java.util.Collection;
import java.util.List;

/** A mistake in what the user gave. The message names the cause and is fit to show without a stack trace. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Refuses {@code name}, suggesting the nearest of {@code known}, or listing them all when none is near. */
    public static BadInputException unknown(String what, String name, Collection<String> known) {
        List<String> near = Spelling.nearest(name, known);
        String help = near.isEmpty()
                ? "choose from: " + (known.isEmpty() ? "(there are none)" : String.join(", ", known))
                : "did you mean '" + String.join("' or '", near) + "'?";
        return new BadInputException("unknown " + what + " '" + name + "'; " + help);
    }

    /** The same mistake with its location in front: {@code at("cc1.rep, line 7")}. */
    public BadInputException at(String place) {
        return new BadInputException(place + ": " + getMessage(), this);
    }
}
