package heaplab.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import heaplab.workloads.internal.analysis.Curve;
import heaplab.workloads.internal.analysis.Fit;
import heaplab.workloads.internal.analysis.WorkloadSummary;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
    @Test
    void survivalAllowsForBlocksThatOutliveTheRun() {
        // Most blocks are alive at the end, so the plain share of the dead would be far off.
        Curve lifetimes = WorkloadSummary.of(Workloads.parse("radioactive:mean=100000,count=100000"), 1)
                .lifetimes();
        assertThat(lifetimes.censored()).isGreaterThan(lifetimes.count());
        assertThat(lifetimes.above(50_000)).isCloseTo(Math.exp(-0.5), within(0.01));
        assertThat(lifetimes.quantile(0.5).orElseThrow()).isCloseTo(69_315, withinPercentage(3));
        assertThat(lifetimes.quantile(0.9)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            constant(48)              | exponential(300)
            uniform(16,512)           | constant(500)
            table(16:75,64:25)        | uniform(10,1000)
            exponential(100)          | hyperexponential(20:90,3000:10)
            normal(1000,100)          | weibull(400,0.7)
            lognormal(200,0.8)        | loguniform(10,2000)
            loguniform(16,512)        | by-size(constant(1000):255,exponential(50))
            """)
    void findsTheFamilyAndItsParameters(String sizes, String lifetimes) {
        Fit fit = Fit.of(Workloads.parse("synthetic:count=100000,size=" + sizes + ",lifetime=" + lifetimes), 1);
        assertAlike(fit.sizes(), sizes);
        assertAlike(fit.lifetimes(), lifetimes);
        assertThat(fit.quality()).isEqualTo(Fit.Quality.CLOSE);
    }

    @Test
    void saysSoWhenPhasesAreLost() {
        Fit fit = Fit.of(Workloads.parse("synthetic:count=50000,lifetime=phases(phase-end:10000,1)"), 1);
        assertThat(fit.sizeDistance()).isLessThan(0.02);
        assertThat(fit.quality()).isEqualTo(Fit.Quality.POOR);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "synthetic:count=1",
                "synthetic:count=3,lifetime=1",
                "synthetic:count=1000,size=0",
                "synthetic:count=1000,size=uniform(0,99),lifetime=forever",
                "synthetic:count=20000,size=truncated(pareto(1,0.3),1,8G),lifetime=pareto(1,0.2)",
                "robson",
                "lisp-churn:count=30000"
            })
    void theSpecRunsAsPrinted(String spec) {
        Fit fit = Fit.of(Workloads.parse(spec), 1);
        try (Tape tape = Tape.record(Workloads.parse(fit.spec()), 5)) {
            assertThat(tape.profile().allocations())
                    .isEqualTo(fit.original().profile().allocations());
        }
        assertThat(fit.liveBytesDistance()).isBetween(0.0, 1.0);
    }

    private static void assertAlike(String fitted, String truth) {
        Pattern number = Pattern.compile("[0-9.]+");
        assertThat(number.matcher(fitted).replaceAll("#"))
                .as(fitted)
                .isEqualTo(number.matcher(truth).replaceAll("#"));
        var found = number.matcher(fitted).results().iterator();
        number.matcher(truth)
                .results()
                .forEach(wanted -> assertThat(Double.parseDouble(found.next().group()))
                        .as(fitted)
                        .isCloseTo(Double.parseDouble(wanted.group()), withinPercentage(5)));
    }
}
