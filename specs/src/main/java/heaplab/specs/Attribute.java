package heaplab.specs;

/** The parts of {@link Attributes}, by which a strategy declares what it honours. */
public enum Attribute {
    ALIGNMENT,
    THREAD,
    SITE
}
