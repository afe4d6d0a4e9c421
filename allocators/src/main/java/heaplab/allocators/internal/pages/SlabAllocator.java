package heaplab.allocators.internal.pages;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Memory;
import heaplab.allocators.Surveyor;
import heaplab.allocators.internal.parts.FreeCells;
import heaplab.allocators.internal.parts.GiveBack;
import heaplab.allocators.internal.parts.SizeClasses;
import heaplab.specs.Option;
import java.util.stream.LongStream;

/**
 * The slab allocator (Bonwick, 1994). Each size class is a cache of slabs: short runs of pages cut into equal cells.
 * Every slab has its own free list and count, so an empty one is noticed at once and its pages can serve any class.
 * A cache keeps an empty slab only if it has no other with room, and gives that up when memory runs out. A request of
 * more than two pages gets a run of its own.
 *
 * <p>As in Linux, a slab's bookkeeping is in its page descriptor, not in the slab.
 */
public final class SlabAllocator implements Allocator {
    private static final Option<Long> SUBDIVISIONS = SizeClasses.option("4");

    public static final AllocatorType TYPE = new AllocatorType(
            "slab",
            "caches of slabs, each with equal cells and its own free list",
            SlabAllocator::new,
            SUBDIVISIONS,
            PageSize.OPTION,
            GiveBack.RELEASE);

    // The fields of a page's descriptor. Every page of a slab has the first; only its first page has the rest.
    private static final int SLAB = PartialPages.FIRST_FIELD;
    private static final int CACHE = SLAB + 1;
    private static final int FREE_LIST = SLAB + 2;
    private static final int IN_USE = SLAB + 3;
    private static final int FIELDS = SLAB + 4;

    private final Memory memory;
    private final PageSize page;
    private final SizeClasses classes;
    private final long largestCell;
    private final PageRuns pages;
    private final PartialPages caches;

    private SlabAllocator(AllocatorContext context) {
        memory = context.memory();
        page = PageSize.of(context);
        classes = new SizeClasses(context.layout(), context.options().get(SUBDIVISIONS));
        largestCell = 2 * page.bytes();
        pages = new PageRuns(context, page, FIELDS);
        caches = new PartialPages(memory, pages, cacheFor(largestCell) + 1L);
    }

    @Override
    public long allocate(long request) {
        if (request > largestCell) {
            long run = takePages(request);
            if (run != NULL) {
                pages.set(run, SLAB, NULL);
            }
            return run;
        }
        int cache = cacheFor(request);
        long slab = caches.first(cache);
        if (slab == NULL) {
            slab = newSlab(cache);
            if (slab == NULL) {
                return NULL;
            }
        }
        memory.inspectHole();
        long cell = pages.get(slab, FREE_LIST);
        long next = memory.load(cell);
        pages.set(slab, FREE_LIST, next);
        pages.set(slab, IN_USE, pages.get(slab, IN_USE) + 1);
        if (next == NULL) {
            caches.remove(cache, slab);
        }
        return cell;
    }

    @Override
    public void free(long cell) {
        long slab = pages.get(cell, SLAB);
        if (slab == NULL) {
            pages.free(cell);
            return;
        }
        long next = pages.get(slab, FREE_LIST);
        long inUse = pages.get(slab, IN_USE) - 1;
        memory.store(cell, next);
        pages.set(slab, FREE_LIST, cell);
        pages.set(slab, IN_USE, inUse);
        if (next == NULL) {
            reopen(slab);
        }
        if (inUse == 0 && (caches.next(slab) != NULL || caches.first(pages.get(slab, CACHE)) != slab)) {
            destroy(slab);
        }
    }

    @Override
    public boolean resizeInPlace(long cell, long request) {
        long slab = pages.get(cell, SLAB);
        return slab == NULL
                ? request > largestCell && pages.resize(cell, request)
                : cacheFor(request) == pages.get(slab, CACHE);
    }

    @Override
    public void survey(Surveyor surveyor) {
        pages.survey(surveyor, run -> {
            if (pages.get(run, SLAB) == NULL) {
                surveyor.block(run, pages.size(run), run, 0);
            } else {
                new FreeCells(memory, LongStream.of(pages.get(run, FREE_LIST)))
                        .survey(surveyor, run, pages.size(run), classes.size((int) pages.get(run, CACHE)));
            }
        });
    }

    private long newSlab(int cache) {
        long cellSize = classes.size(cache);
        long bytes = page.runFor(cellSize);
        long slab = takePages(bytes);
        if (slab != NULL) {
            for (long at = slab; at < slab + bytes; at += page.bytes()) {
                pages.set(at, SLAB, slab);
            }
            pages.set(slab, CACHE, cache);
            pages.set(slab, FREE_LIST, FreeCells.link(memory, slab, bytes, cellSize, NULL));
            pages.set(slab, IN_USE, 0);
            caches.push(cache, slab);
        }
        return slab;
    }

    /** A full slab has room again, so its cache no longer needs to keep an empty one. */
    private void reopen(long slab) {
        long cache = pages.get(slab, CACHE);
        reap(cache);
        caches.push(cache, slab);
    }

    private long takePages(long bytes) {
        long run = pages.allocate(bytes);
        if (run != NULL) {
            return run;
        }
        for (int cache = 0; cache <= cacheFor(largestCell); cache++) {
            reap(cache);
        }
        return pages.allocate(bytes);
    }

    /** Destroys a cache's empty slab, which can only be its first. */
    private void reap(long cache) {
        long slab = caches.first(cache);
        if (slab != NULL && pages.get(slab, IN_USE) == 0) {
            destroy(slab);
        }
    }

    private void destroy(long slab) {
        caches.remove(pages.get(slab, CACHE), slab);
        pages.free(slab);
    }

    private int cacheFor(long request) {
        return classes.ceiling(Math.max(1, request));
    }
}
