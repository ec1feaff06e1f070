package traffic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Shape;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.Run;
import org.proxsplit.api.solve.Solution;
import org.proxsplit.api.study.Report;
import org.proxsplit.api.study.ResultTable;
import org.proxsplit.api.study.Study;
import org.proxsplit.operators.calculus.Calculus;
import org.proxsplit.operators.function.Box;
import org.proxsplit.operators.linear.LinearOperators;
import org.proxsplit.operators.scalar.Elementwise;

/** Wardrop's equilibrium as f(x) + g(Ax − c). Here x is each trip's flow on each link, and Ax the total flows and then the balances at the places. */
record Assignment(List<Link> links, List<Trip> trips, double power, FunctionType nonnegative) implements Study {
    record Link(String from, String to, double freeTime, double slope) {}

    record Trip(String from, String to, double count) {}

    private static final String FLOWS = "flows";

    @Override
    public List<String> outline() {
        return List.of(Wording.count(links.size(), "link") + " and " + Wording.count(trips.size(), "trip"));
    }

    @Override
    public List<String> tableNames() {
        return List.of(FLOWS);
    }

    @Override
    public List<Problem> problems() {
        List<String> places = Stream.concat(
                        links.stream().flatMap(link -> Stream.of(link.from(), link.to())),
                        trips.stream().map(Trip::from))
                .distinct()
                .toList();
        int m = links.size();
        int balances = trips.size() * places.size();
        DMatrixSparseCSC a = new DMatrixSparseCSC(m + balances, trips.size() * m);
        double[] c = new double[a.numRows];
        for (int k = 0; k < trips.size(); k++) {
            int top = m + k * places.size();
            c[top + places.indexOf(trips.get(k).from())] += trips.get(k).count();
            c[top + places.indexOf(trips.get(k).to())] -= trips.get(k).count();
            for (int l = 0; l < m; l++) {
                Link link = links.get(l);
                a.set(l, k * m + l, 1);
                a.set(top + places.indexOf(link.to()), k * m + l, -1);
                a.set(top + places.indexOf(link.from()), k * m + l, link.from().equals(link.to()) ? 0 : 1);
            }
        }
        Proximable flows = (Proximable) nonnegative.create(Shape.vector(a.numCols), Arguments.of(List.of(), Map.of()));
        Proximable times = Calculus.tilted(
                Elementwise.of("congestion", m, this::delay),
                links.stream().mapToDouble(Link::freeTime).toArray());
        Proximable balanced = new Box(new double[balances], new double[balances]);
        return List.of(Problem.of(CompositeForm.of(flows)
                .withSecond(Calculus.separable(List.of(times, balanced)), LinearOperators.of(a), c)));
    }

    private Congestion.Delay delay(int link) {
        return new Congestion.Delay(links.get(link).slope(), power);
    }

    @Override
    public Report solve(Run run) {
        Solution solution = run.solve("", problems().get(0));
        double[] flows = Arrays.copyOf(solution.certificate().point().z(), links.size());
        return new Report(
                solution,
                Map.of(),
                List.of(ResultTable.of(
                        FLOWS,
                        List.of("from", "to", "flow", "time"),
                        links.size(),
                        l -> List.of(
                                links.get(l).from(),
                                links.get(l).to(),
                                flows[l],
                                links.get(l).freeTime() + delay(l).slope(flows[l])))));
    }
}
