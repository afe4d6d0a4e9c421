package heaplab.allocators.internal.pages;

import static heaplab.allocators.Memory.NULL;

import heaplab.allocators.Allocator;
import heaplab.allocators.AllocatorContext;
import heaplab.allocators.AllocatorType;
import heaplab.allocators.Layout;
import heaplab.allocators.Memory;
import heaplab.allocators.Surveyor;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Maps pages for each block and unmaps them at its free, as {@code malloc} does for large requests. There are no holes,
 * and freed memory goes back at once, but the smallest block takes a page. A block's first word is its size.
 */
public final class MappedAllocator implements Allocator {
    public static final AllocatorType TYPE = new AllocatorType(
            "mapped", "maps pages of its own for each block; meant as the large part of split", MappedAllocator::new);

    private static final int HEADER = Memory.WORD;

    private final Memory memory;

    /** The system's list of mappings, which only the survey reads. */
    private final NavigableSet<Long> blocks = new TreeSet<>();

    private MappedAllocator(AllocatorContext context) {
        memory = context.memory();
    }

    @Override
    public long allocate(long request) {
        long size = blockSize(request);
        long block = memory.map(size);
        if (block == NULL) {
            return NULL;
        }
        memory.store(block, size);
        blocks.add(block);
        return block + HEADER;
    }

    @Override
    public void free(long reference) {
        long block = reference - HEADER;
        memory.unmap(block, memory.load(block));
        blocks.remove(block);
    }

    /** Shrinks by unmapping the last pages. */
    @Override
    public boolean resizeInPlace(long reference, long request) {
        long block = reference - HEADER;
        long size = memory.load(block);
        long wanted = blockSize(request);
        if (wanted < size) {
            memory.unmap(block + wanted, size - wanted);
            memory.store(block, wanted);
        }
        return wanted <= size;
    }

    @Override
    public void survey(Surveyor surveyor) {
        blocks.forEach(block -> surveyor.block(block, memory.load(block), block + HEADER, HEADER));
    }

    private long blockSize(long request) {
        return Layout.alignUp(request + HEADER, memory.layout().pageBytes());
    }
}
