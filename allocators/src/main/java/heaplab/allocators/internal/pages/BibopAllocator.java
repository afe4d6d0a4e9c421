package heaplab.allocators.internal.pages;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Memory;
import heaplab.allocators.Surveyor;
import heaplab.allocators.internal.parts.GiveBack;
import heaplab.allocators.internal.parts.PowerOfTwo;
import heaplab.specs.Option;

/**
 * The big bag of pages (Steele, 1977; Noble and Weir's pooled allocation). Each page holds cells of one size, so an
 * address alone tells a block's size, through the page's descriptor. A bitmap there marks the cells in use: a request
 * takes the lowest free cell of a page, and a free never touches the block. An empty page can serve any size again.
 *
 * <p>Sizes that give the same number of cells to a page share a class. A request of more than half a page gets a run of
 * whole pages.
 */
public final class BibopAllocator implements Allocator {
    private static final Option<Long> GRANULE = PowerOfTwo.option(
            "granule",
            "16",
            4,
            32,
            "the size of a cell is a multiple of this; the default halves in the 32-bit layout");

    public static final AllocatorType TYPE = new AllocatorType(
            "bibop",
            "big bag of pages: one size to a page, with a bitmap beside it",
            BibopAllocator::new,
            GRANULE,
            PageSize.OPTION,
            GiveBack.RELEASE);

    // The fields of a page's descriptor. The last two are all zeros unless the page has cells in use.
    private static final int CELL_SIZE = PartialPages.FIRST_FIELD;
    private static final int IN_USE = CELL_SIZE + 1;
    private static final int BITMAP = CELL_SIZE + 2;

    /** The cell size of a run that is one large block. */
    private static final long LARGE = 0;

    private final Memory memory;
    private final long pageSize;
    private final long granule;
    private final int wordBits;
    private final PageRuns pages;
    private final PartialPages partial;

    private BibopAllocator(AllocatorContext context) {
        PageSize page = PageSize.of(context);
        memory = context.memory();
        pageSize = page.bytes();
        granule = PowerOfTwo.granule(context, GRANULE);
        wordBits = context.layout().wordBits();
        long mostCells = pageSize / granule;
        pages = new PageRuns(context, page, BITMAP + (int) ((mostCells + wordBits - 1) / wordBits));
        partial = new PartialPages(memory, pages, mostCells / 2 + 1);
    }

    @Override
    public long allocate(long request) {
        long cellSize = cellSize(request);
        long page = cellSize == LARGE ? NULL : partial.first(cellSize / granule);
        if (page == NULL) {
            page = pages.allocate(Math.max(request, pageSize));
            if (page == NULL) {
                return NULL;
            }
            pages.set(page, CELL_SIZE, cellSize);
            if (cellSize == LARGE) {
                return page;
            }
            partial.push(cellSize / granule, page);
        }
        long inUse = pages.get(page, IN_USE) + 1;
        pages.set(page, IN_USE, inUse);
        if (inUse == pageSize / cellSize) {
            partial.remove(cellSize / granule, page);
        }
        return page + takeLowestCell(page) * cellSize;
    }

    @Override
    public void free(long block) {
        long page = block & -pageSize;
        long cellSize = pages.get(page, CELL_SIZE);
        if (cellSize == LARGE) {
            pages.free(page);
            return;
        }
        long cell = (block - page) / cellSize;
        pages.set(page, word(cell), pages.get(page, word(cell)) & ~bit(cell));
        long inUse = pages.get(page, IN_USE);
        pages.set(page, IN_USE, inUse - 1);
        if (inUse == pageSize / cellSize) {
            partial.push(cellSize / granule, page);
        } else if (inUse == 1) {
            partial.remove(cellSize / granule, page);
            pages.free(page);
        }
    }

    @Override
    public boolean resizeInPlace(long block, long request) {
        long cellSize = pages.get(block, CELL_SIZE);
        return cellSize == cellSize(request) && (cellSize != LARGE || pages.resize(block, request));
    }

    @Override
    public void survey(Surveyor surveyor) {
        pages.survey(surveyor, page -> {
            long cellSize = pages.get(page, CELL_SIZE);
            if (cellSize == LARGE) {
                surveyor.block(page, pages.size(page), page, 0);
            } else {
                surveyCells(surveyor, page, cellSize);
            }
        });
    }

    private void surveyCells(Surveyor surveyor, long page, long cellSize) {
        for (long cell = 0; cell < pageSize / cellSize; cell++) {
            long block = page + cell * cellSize;
            if ((pages.get(page, word(cell)) & bit(cell)) == 0) {
                surveyor.hole(block, cellSize);
            } else {
                surveyor.block(block, cellSize, block, 0);
            }
        }
        long over = pageSize % cellSize;
        if (over > 0) {
            surveyor.padding(page + pageSize - over, over);
        }
    }

    private long takeLowestCell(long page) {
        memory.inspectHole();
        for (long first = 0; ; first += wordBits) {
            long bits = pages.get(page, word(first));
            if (Long.bitCount(bits) < wordBits) {
                long cell = first + Long.numberOfTrailingZeros(~bits);
                pages.set(page, word(cell), bits | bit(cell));
                return cell;
            }
        }
    }

    /** The largest size of which a page holds as many as it does of this request. */
    private long cellSize(long request) {
        if (request > pageSize / 2) {
            return LARGE;
        }
        long cells = pageSize / ((Math.max(1, request) + granule - 1) & -granule);
        return (pageSize / cells) & -granule;
    }

    private int word(long cell) {
        return BITMAP + (int) (cell / wordBits);
    }

    private long bit(long cell) {
        return 1L << (cell % wordBits);
    }
}
