package heaplab.workloads.internal.distributions;

import static heaplab.workloads.internal.distributions.Call.real;
import static heaplab.workloads.internal.distributions.Call.whole;
import static heaplab.workloads.internal.distributions.Distribution.FOREVER;
import static heaplab.workloads.internal.distributions.Distribution.LARGEST;

import heaplab.specs.BadInputException;
import heaplab.specs.Option;
import heaplab.workloads.internal.distributions.Call.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Reads a distribution as a spec spells it, and checks every parameter. */
public final class DistributionParser {
    private static final List<String> FORMS = List.of(
            "constant(n)",
            "uniform(low,high)",
            "exponential(mean)",
            "hyperexponential(mean:weight,...)",
            "normal(mean,sd)",
            "lognormal(median,sigma)",
            "loguniform(low,high)",
            "weibull(scale,shape)",
            "pareto(minimum,shape)",
            "zipf(n,exponent)",
            "table(value:weight,...)",
            "mixture(distribution:weight,...)",
            "truncated(distribution,low,high)",
            "phases(distribution:length,...)",
            "by-size(distribution:limit,...)",
            "forever",
            "phase-end");
    private static final List<String> NAMES =
            FORMS.stream().map(form -> Call.parse(form).name()).toList();
    private static final List<String> FOR_LIFETIMES = List.of("by-size", "forever", "phase-end");
    private static final int DEEPEST = 16;
    private static final long NO_PHASE = 0;

    private final boolean isLifetime;
    private final int depth;
    private final long phaseEnd;

    private DistributionParser(boolean isLifetime, int depth, long phaseEnd) {
        this.isLifetime = isLifetime;
        this.depth = depth;
        this.phaseEnd = phaseEnd;
    }

    public static Distribution sizes(String text) {
        return new DistributionParser(false, 0, NO_PHASE).parse(text);
    }

    public static Distribution lifetimes(String text) {
        return new DistributionParser(true, 0, NO_PHASE).parse(text);
    }

    public static Option<Distribution> sizeOption(String name, String defaultText, String summary) {
        return Option.of(name, defaultText, DistributionParser::sizes, summary);
    }

    public static Option<Distribution> lifetimeOption(String name, String defaultText, String summary) {
        return Option.of(name, defaultText, DistributionParser::lifetimes, summary);
    }

    private Distribution parse(String text) {
        Call call = Call.parse(text);
        String name = call.name().replace("log-", "log");
        if (!NAMES.contains(name)) {
            throw BadInputException.unknown("distribution", call.name(), NAMES);
        }
        if (!isLifetime && FOR_LIFETIMES.contains(name)) {
            throw new BadInputException("'" + name + "' is for lifetimes only");
        }
        if (depth > DEEPEST) {
            throw new BadInputException("distributions are nested past the limit of " + DEEPEST);
        }
        String form = FORMS.get(NAMES.indexOf(name));
        int given = call.arguments().size();
        if (form.contains("...")
                ? given == 0
                : given != Call.parse(form).arguments().size()) {
            throw new BadInputException("expected " + form + " but found '" + text + "'");
        }
        try {
            return build(name, call);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    private Distribution build(String name, Call call) {
        List<String> a = call.arguments();
        return switch (name) {
            case "constant" -> constant(a.get(0));
            case "uniform" -> Distributions.uniform(low(a.get(0), least()), high(a.get(0), a.get(1)));
            case "exponential" -> exponential(a.get(0));
            case "hyperexponential" -> mixture(call.parts(), DistributionParser::exponential);
            case "normal" -> Distributions.normal(scale("the mean", a.get(0)), real("sd", a.get(1), 0, LARGEST));
            case "lognormal" -> Distributions.logNormal(scale("the median", a.get(0)), real("sigma", a.get(1), 0, 100));
            case "loguniform" -> Distributions.logUniform(low(a.get(0), 1), high(a.get(0), a.get(1)));
            case "weibull" -> Distributions.weibull(scale("the scale", a.get(0)), shape(a.get(1)));
            case "pareto" -> Distributions.pareto(scale("the minimum", a.get(0)), shape(a.get(1)));
            case "zipf" ->
                Distributions.zipf(whole("n", a.get(0), 1, 1L << 40), real("the exponent", a.get(1), 0, 100));
            case "table" -> mixture(call.parts(), this::constant);
            case "mixture" -> mixture(call.parts(), inner(phaseEnd)::parse);
            case "truncated" -> truncated(a.get(0), low(a.get(1), least()), high(a.get(1), a.get(2)));
            case "phases" -> phases(call.parts());
            case "by-size" -> bySize(call.parts());
            case "forever" -> Distributions.constant(FOREVER);
            case "phase-end" -> untilPhaseEnd();
            default -> throw new IllegalStateException("no sampler for " + name);
        };
    }

    private Distribution constant(String value) {
        return Distributions.constant(whole("the value", value, least(), LARGEST));
    }

    private static Distribution exponential(String mean) {
        return Distributions.exponential(scale("the mean", mean));
    }

    private static Distribution mixture(List<Part> parts, Function<String, Distribution> parser) {
        double[] weights = parts.stream()
                .mapToDouble(part -> part.number().isEmpty() ? 1 : real("a weight", part.number(), 0, LARGEST))
                .toArray();
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new BadInputException("every weight is 0");
        }
        return Distributions.mixture(parts.stream().map(Part::value).map(parser).toList(), weights);
    }

    private Distribution truncated(String whole, long low, long high) {
        Distribution truncated = Distributions.truncated(inner(phaseEnd).parse(whole), low, high);
        if (whole.contains("phase") || whole.contains("by-size") || whole.contains("truncated")) {
            throw new BadInputException("put it inside phases and by-size, and not around them or itself");
        }
        // Trial draws refuse a range that is seldom hit now, instead of in the middle of a run.
        RandomSource trial = new RandomSource(0);
        for (int i = 0; i < 32; i++) {
            truncated.draw(trial, 0);
        }
        return truncated;
    }

    private Distribution phases(List<Part> parts) {
        if (phaseEnd != NO_PHASE) {
            throw new BadInputException("a phase cannot hold phases");
        }
        List<Distribution> phases = new ArrayList<>();
        long[] ends = new long[parts.size()];
        long start = 0;
        for (int i = 0; i < ends.length; i++) {
            Part part = parts.get(i);
            boolean endless = part.number().isEmpty();
            if (endless && i < ends.length - 1) {
                throw new BadInputException("each phase but the last needs a length, as in " + part.value() + ":1000");
            }
            ends[i] = endless ? FOREVER : start + whole("a length", part.number(), 1, LARGEST - start);
            phases.add(inner(ends[i]).parse(part.value()));
            start = ends[i];
        }
        return Distributions.phases(phases, ends);
    }

    private Distribution untilPhaseEnd() {
        if (phaseEnd == NO_PHASE) {
            throw new BadInputException("it has a meaning only inside phases(...)");
        }
        long end = phaseEnd;
        return (random, tick, size) -> end - tick;
    }

    private Distribution bySize(List<Part> parts) {
        List<Distribution> bands = new ArrayList<>();
        long[] limits = new long[parts.size()];
        for (int i = 0; i < limits.length; i++) {
            Part part = parts.get(i);
            boolean last = i == limits.length - 1;
            if (part.number().isEmpty() != last) {
                throw new BadInputException(
                        "each part but the last takes a limit, as in by-size(10:64,1000:4K,forever)");
            }
            limits[i] = last ? FOREVER : whole("a limit", part.number(), i == 0 ? 0 : limits[i - 1] + 1, LARGEST);
            bands.add(inner(phaseEnd).parse(part.value()));
        }
        return Distributions.bySize(bands, limits);
    }

    private DistributionParser inner(long innerPhaseEnd) {
        return new DistributionParser(isLifetime, depth + 1, innerPhaseEnd);
    }

    /** A program may ask for 0 bytes, but no block dies before its own allocation. */
    private long least() {
        return isLifetime ? 1 : 0;
    }

    private static long low(String low, long least) {
        return whole("the low end", low, least, LARGEST);
    }

    private static long high(String low, String high) {
        return whole("the high end", high, low(low, 0), LARGEST);
    }

    private static double scale(String what, String text) {
        return real(what, text, 1, LARGEST);
    }

    private static double shape(String text) {
        return real("the shape", text, 0.01, 1000);
    }
}
