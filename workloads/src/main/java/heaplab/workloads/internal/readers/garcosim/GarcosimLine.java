package heaplab.workloads.internal.readers.garcosim;

/** One line of a GarCoSim trace, and what has been decided about the objects that it names. */
final class GarcosimLine {
    /** The value of a field that the line does not give. */
    static final long ABSENT = -1;

    int operation;
    long number;
    long thread;
    long object;
    long parent;
    long slot;
    long slots;
    long size;
    long type;
    long field;

    /** Whether the root that its allocation gave the object (or, below, the parent) is dropped after this line. */
    boolean releasesObject;

    boolean releasesParent;

    /** For an allocation: whether it is still unknown when that root goes, and the last line to name the object. */
    boolean undecided;

    GarcosimLine lastUse = this;

    boolean storesNull() {
        return object == 0 && (operation == 'w' || operation == 'c');
    }

    /** Decides that nothing roots or stores the object that this line allocates. */
    void releaseAfterLastUse() {
        undecided = false;
        if (lastUse.parent == object) {
            lastUse.releasesParent = true;
        } else {
            lastUse.releasesObject = true;
        }
    }
}
