package heaplab.workloads.internal.programs;

import heaplab.specs.Option;
import heaplab.specs.Options;
import heaplab.workloads.Events;
import heaplab.workloads.WorkloadType;
import heaplab.workloads.internal.distributions.Distribution;
import heaplab.workloads.internal.generators.CommonOptions;
import java.util.List;

/** A Lisp program in miniature: an environment of variables, whose lists of atoms it keeps making from one another. */
public final class LispChurn extends PointerProgram {
    private static final Option<Long> LISTS =
            Option.integer("lists", 500, 1, 1 << 24, "variables that each hold a list");
    private static final Option<Long> LENGTH =
            Option.integer("length", 16, 1, 1 << 24, "the mean length of a new list");
    private static final Option<Distribution> SIZE = CommonOptions.size("uniform(16,64)");
    private static final Option<Boolean> CYCLES = Option.flag("cycles", false, "make one new list in four circular");
    private static final Option<Long> COUNT = CommonOptions.roughCount(300_000);

    public static final WorkloadType TYPE = new WorkloadType(
            "lisp-churn",
            "Cons cells and atoms: lists are built, appended, mapped, reversed, shared and dropped",
            List.of(LISTS, LENGTH, SIZE, CYCLES, COUNT),
            options -> (seed, events) -> new LispChurn(options, seed, events).run(options.get(COUNT)));

    private static final int CAR = 0;
    private static final int CDR = 1;

    private final int variables;
    private final int length;
    private final Distribution atomSizes;
    private final boolean cycles;
    private final long environment;

    private LispChurn(Options options, long seed, Events events) {
        super(seed, events);
        variables = options.get(LISTS).intValue();
        length = options.get(LENGTH).intValue();
        atomSizes = options.get(SIZE);
        cycles = options.get(CYCLES);
        environment = allocate(0, variables);
    }

    private void run(long count) {
        for (int variable = 0; variable < variables && heap.allocations() < count; variable++) {
            store(environment, variable, build());
        }
        while (heap.allocations() < count) {
            int variable = random.below(variables);
            switch (random.below(10)) {
                case 0, 1, 2 -> store(environment, variable, build());
                case 3 -> store(environment, variable, copy(anyList(), false, anyList()));
                case 4 -> store(environment, variable, copy(anyList(), true, NULL));
                case 5 -> heap.dropRoot(copy(anyList(), true, NULL));
                case 6 -> store(environment, variable, reverseInPlace(heap.load(environment, variable)));
                case 7 -> heap.write(environment, variable, someTail(anyList()));
                case 8 -> replaceAtom(someTail(anyList()));
                default -> heap.write(environment, variable, NULL);
            }
        }
    }

    private long anyList() {
        return heap.load(environment, random.below(variables));
    }

    /** Takes over the roots of both arguments, and returns a rooted cell. */
    private long cons(long car, long cdr) {
        long cell = allocate(0, 2);
        store(cell, CAR, car);
        if (cdr != NULL) {
            store(cell, CDR, cdr);
        }
        return cell;
    }

    private long atom() {
        return allocate(atomSizes, 0);
    }

    private long build() {
        long last = cons(atom(), NULL);
        long list = last;
        for (int cells = about(length); cells > 1; cells--) {
            list = cons(atom(), list);
        }
        if (cycles && random.chance(0.25)) {
            heap.write(last, CDR, list);
        }
        return list;
    }

    /** Both map (new atoms) and append (a shared tail). The number of cells is capped, since a list may be circular. */
    private long copy(long list, boolean newAtoms, long tail) {
        long head = NULL;
        long last = NULL;
        long from = list;
        for (int cells = 0; from != NULL && cells < 2 * length; cells++) {
            long atom = heap.load(from, CAR);
            if (newAtoms) {
                heap.read(atom);
                atom = atom();
            } else {
                heap.addRoot(atom);
            }
            long cell = cons(atom, NULL);
            if (head == NULL) {
                head = cell;
            } else {
                store(last, CDR, cell);
            }
            last = cell;
            from = heap.load(from, CDR);
        }
        if (head == NULL) {
            heap.addRoot(tail);
            return tail;
        }
        if (tail != NULL) {
            heap.write(last, CDR, tail);
        }
        return head;
    }

    /** Lisp's nreverse. It ends on a circular list too, by coming back along the cells that it has reversed. */
    private long reverseInPlace(long list) {
        long reversed = NULL;
        long rest = list;
        heap.addRoot(rest);
        while (rest != NULL) {
            long next = heap.load(rest, CDR);
            heap.addRoot(next);
            store(rest, CDR, reversed);
            reversed = rest;
            rest = next;
        }
        return reversed;
    }

    private long someTail(long list) {
        long tail = list;
        for (int steps = random.below(length); steps > 0 && tail != NULL; steps--) {
            tail = heap.load(tail, CDR);
        }
        return tail;
    }

    private void replaceAtom(long cell) {
        if (cell != NULL) {
            store(cell, CAR, atom());
        }
    }
}
