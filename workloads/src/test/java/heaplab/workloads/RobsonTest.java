package heaplab.workloads;

import static org.assertj.core.api.Assertions.assertThat;

import heaplab.workloads.internal.adversaries.ObservedAllocator;
import heaplab.workloads.internal.adversaries.Robson;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RobsonTest {
    enum Fit {
        FIRST,
        BEST,
        NEXT,
        WORST,
        RANDOM,
        /** Anywhere in any hole, so that blocks lie on no boundary. */
        SCATTER
    }

    private record Hole(long start, long length) {}

    private static final class Model implements ObservedAllocator {
        final TreeMap<Long, Long> ends = new TreeMap<>();
        final Map<Integer, Long> starts = new HashMap<>();
        final List<String> log = new ArrayList<>();
        final Random random = new Random(1);
        final Fit fit;
        long rover;
        long live;
        long peakLive;
        long footprint;

        Model(Fit fit) {
            this.fit = fit;
        }

        @Override
        public long allocate(int id, long size) {
            List<Hole> holes = new ArrayList<>();
            long top = 0;
            for (Map.Entry<Long, Long> block : ends.entrySet()) {
                if (block.getKey() - top >= size) {
                    holes.add(new Hole(top, block.getKey() - top));
                }
                top = block.getValue();
            }
            long address = holes.isEmpty() ? top : choose(holes, size);
            starts.put(id, address);
            ends.put(address, address + size);
            rover = address + size;
            footprint = Math.max(footprint, rover);
            live += size;
            peakLive = Math.max(peakLive, live);
            log.add("a " + id + " " + size);
            return address;
        }

        private long choose(List<Hole> holes, long size) {
            Hole any = holes.get(random.nextInt(holes.size()));
            return switch (fit) {
                case FIRST -> holes.get(0).start;
                case BEST -> Collections.min(holes, Comparator.comparingLong(Hole::length)).start;
                case WORST -> Collections.max(holes, Comparator.comparingLong(Hole::length)).start;
                case NEXT ->
                    holes.stream().filter(h -> h.start >= rover).findFirst().orElse(holes.get(0)).start;
                case RANDOM -> any.start;
                case SCATTER -> any.start + random.nextLong(any.length - size + 1);
            };
        }

        @Override
        public void free(int id) {
            long start = starts.remove(id);
            live -= ends.remove(start) - start;
            log.add("f " + id);
        }
    }

    @ParameterizedTest
    @EnumSource
    void forcesTheBoundOnEveryFit(Fit fit) {
        for (long m : new long[] {64, 192, 1024}) {
            for (int logN = 0; logN <= 6; logN++) {
                long n = 1L << logN;
                long bound = m + m * logN / 2 - n + 1;
                for (long unit : new long[] {1, 16}) {
                    Model model = new Model(fit);
                    Robson robson = new Robson(m * unit, unit, n * unit);
                    long span = robson.play(model);
                    assertThat(model.peakLive).isEqualTo(m * unit);
                    assertThat(robson.bound()).isEqualTo(bound * unit);
                    assertThat(span).isEqualTo(model.footprint).isGreaterThanOrEqualTo(bound * unit);
                }
            }
        }
    }

    @Test
    void theNamedWorkloadIsTheGameAgainstFirstFit() {
        Model model = new Model(Fit.FIRST);
        new Robson(16 * 1024, 16, 1024).play(model);
        List<String> log = new ArrayList<>();
        Workloads.parse("robson:live=16K,largest=1K").play(1, new Events() {
            @Override
            public void allocate(int id, long size, int slots) {
                log.add("a " + id + " " + size);
            }

            @Override
            public void resize(int id, long size) {
                log.add("r " + id);
            }

            @Override
            public void free(int id) {
                log.add("f " + id);
            }
        });
        assertThat(log).isEqualTo(model.log);
    }
}
