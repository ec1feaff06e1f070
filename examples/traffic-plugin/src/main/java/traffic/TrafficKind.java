package traffic;

import io.vavr.collection.Seq;
import io.vavr.control.Validation;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.api.study.Study;

/** Reads and checks the keys of {@code problem: traffic}. */
final class TrafficKind implements ProblemKind {
    static final String NAME = "traffic";

    private static final Parameter<String> FROM =
            Parameter.text("from", "Where it begins.").required();
    private static final Parameter<String> TO =
            Parameter.text("to", "Where it ends.").required();
    private static final Parameter<Double> FREE_TIME = Parameter.number(
                    "free_time", Range.atLeast(0), "The time on an empty road.")
            .withDefault(0.0);
    private static final Parameter<Double> SLOPE = Parameter.number("slope", Range.above(0), "The factor on the delay.")
            .withDefault(1.0);
    private static final Parameter<Double> COUNT =
            Parameter.number("count", Range.atLeast(0), "How many travel.").withDefault(1.0);
    private static final Parameter<List<Arguments>> LINKS = Parameter.sections(
                    "links", List.of(FROM, TO, FREE_TIME, SLOPE), "The one-way roads.")
            .required();
    private static final Parameter<List<Arguments>> TRIPS = Parameter.sections(
                    "trips", List.of(FROM, TO, COUNT), "Who goes where.")
            .required();

    private final FunctionType nonnegative;

    /** Any plugin's contribution can be injected by its name. */
    @Inject
    TrafficKind(@Named("nonnegative") FunctionType nonnegative) {
        this.nonnegative = nonnegative;
    }

    @Override
    public Description description() {
        return new Description(
                NAME,
                "The flows on a road network at which no driver has a quicker route.",
                "minimise the sum over links of the integral of free_time + slope v^power",
                "",
                List.of(LINKS, TRIPS, Congestion.POWER));
    }

    @Override
    public Map<String, String> starter() {
        return Map.of("problem.yaml", """
                problem: traffic
                links:
                  - {from: home, to: work, free_time: 10}
                  - {from: home, to: work, free_time: 25}
                trips:
                  - {from: home, to: work, count: 3}
                """);
    }

    @Override
    public Validation<Seq<Fault>, Study> read(Arguments arguments, Context context) {
        // A key that is missing has been reported, and reads as empty here.
        List<Assignment.Link> links = arguments.get(LINKS).stream()
                .map(link -> new Assignment.Link(
                        link.given(FROM).orElse(""), link.given(TO).orElse(""), link.get(FREE_TIME), link.get(SLOPE)))
                .toList();
        List<Assignment.Trip> trips = arguments.get(TRIPS).stream()
                .map(trip -> new Assignment.Trip(
                        trip.given(FROM).orElse(""), trip.given(TO).orElse(""), trip.get(COUNT)))
                .toList();
        List<Fault> faults = IntStream.range(0, trips.size())
                .filter(k -> !reachable(trips.get(k).from(), links)
                        .contains(trips.get(k).to()))
                .mapToObj(k -> Fault.at(TRIPS.name() + "." + (k + 1), "has no route; add links or correct its ends"))
                .toList();
        return faults.isEmpty()
                ? Validation.valid(new Assignment(links, trips, arguments.get(Congestion.POWER), nonnegative))
                : Validation.invalid(io.vavr.collection.List.ofAll(faults));
    }

    private static Set<String> reachable(String start, List<Assignment.Link> links) {
        Set<String> reached = new HashSet<>(Set.of(start));
        for (int before = 0; before < reached.size(); ) {
            before = reached.size();
            links.stream()
                    .filter(link -> reached.contains(link.from()))
                    .map(Assignment.Link::to)
                    .toList()
                    .forEach(reached::add);
        }
        return reached;
    }
}
