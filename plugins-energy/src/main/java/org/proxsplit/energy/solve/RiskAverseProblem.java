package org.proxsplit.energy.solve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Scaling;
import org.proxsplit.energy.model.RiskMeasure;
import org.proxsplit.operators.calculus.Calculus;
import org.proxsplit.operators.kernel.Vectors;

/**
 * The plan that minimises a mix of mean and CVaR. After the usual variables come a bound c on each node's cost, and the total
 * C of each path. The first term holds c ≥ cost and CVaR(C); the second holds the usual equations and C = Σc.
 */
public final class RiskAverseProblem implements PlanProblem {
    private static final byte NODE_COSTS = 6;
    private static final byte PATH_COSTS = 7;

    private final Formulation study;
    private final PathRisk risk;
    private final Workers workers;
    private final BestMultiplier best = new BestMultiplier();

    public RiskAverseProblem(Formulation study, RiskMeasure risk, Workers workers) {
        this.study = study;
        this.risk = new PathRisk(study, risk);
        this.workers = workers;
    }

    @Override
    public List<Form> forms() {
        return List.of(
                CompositeForm.of(Calculus.separable(List.of(new BoundedCosts(study, risk.meanShare(), workers), risk)))
                        .withSecond(
                                Calculus.separable(List.of(new TreeProjection(study, workers), new PathSums(study))))
                        .withScaling(new Steps(new EnergyProblem(study, workers).scaling()))
                        .describedAs(
                                "f = merit orders, bounds and the CVaR of the paths, g = the equations, projected along the tree"));
    }

    @Override
    public Optional<Certifier> certifier(Form form) {
        return Optional.of(new RiskCertifier(study, risk, best, workers));
    }

    @Override
    public Dispatch dispatch(Estimate point) {
        return new TreeDispatch(study, point.x(), risk.prices(best.get(), risk.nodeWeights(best.get()), workers));
    }

    @Override
    public Map<String, Object> facts(Estimate point) {
        RiskMeasure.Tail tail = risk.tail(point.x());
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("cvar", tail.mean());
        facts.put("value_at_risk", tail.threshold());
        return facts;
    }

    /** A cost is an energy at a price, so its step is longer by the price squared. */
    private final class Steps implements Scaling {
        private final Scaling usual;

        Steps(Scaling usual) {
            this.usual = usual;
        }

        @Override
        public OptionalDouble step() {
            return usual.step();
        }

        @Override
        public Optional<DiagonalMetric> preconditioner() {
            DiagonalMetric own = usual.preconditioner().orElseThrow();
            double unit = study.scales.price() * study.scales.price() * study.layout.zones;
            int[] leaves = study.tree.leaves();
            return Optional.of(DiagonalMetric.of(Vectors.join(List.of(
                    Vectors.tabulate(own.dimension(), own::weight),
                    Vectors.tabulate(study.layout.nodes, node -> study.positiveWeights[node] / unit),
                    Vectors.tabulate(
                            leaves.length, k -> study.positiveWeights[leaves[k]] / (unit * study.tree.stepCount()))))));
        }

        @Override
        public Optional<byte[]> groups() {
            int firstPath = study.layout.dimension() + study.layout.nodes;
            byte[] groups = Arrays.copyOf(usual.groups().orElseThrow(), firstPath + risk.dimension());
            Arrays.fill(groups, study.layout.dimension(), firstPath, NODE_COSTS);
            Arrays.fill(groups, firstPath, groups.length, PATH_COSTS);
            return Optional.of(groups);
        }
    }
}
