package org.proxsplit.energy.solve;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Scaling;
import org.proxsplit.api.team.Team;
import org.proxsplit.energy.model.EnergyModel;
import org.proxsplit.energy.model.TransmissionLine;

/** A study as the sum of its separable costs and the indicator of its equations. */
public final class EnergyProblem implements PlanProblem {
    /** The first step, over a typical energy by a typical price. Too long a step is corrected sooner than too short a one. */
    private static final double FIRST_STEP = 5;

    /** The step of a variable that cannot move, as a share of the others'. */
    private static final double FIXED_SHARE = 1e-4;

    /** Vectors of the problem's length that a solve holds at its peak, and arrays with one entry for each node and zone. */
    private static final int VECTORS = 17;

    private static final int ZONE_ARRAYS = 18;

    private final Formulation study;
    private final Workers workers;
    private final BestMultiplier best = new BestMultiplier();

    /** Takes the threads that its operators may use. */
    public EnergyProblem(EnergyModel model, Workers workers) {
        this(new Formulation(model), workers);
    }

    public EnergyProblem(Formulation study, Workers workers) {
        this.study = study;
        this.workers = workers;
    }

    /** Returns about how many bytes a solve takes for each node. */
    public static long bytesPerNode(int zones, List<TransmissionLine> lines) {
        long matrices = zones <= Layout.MOST_COUPLED_ZONES ? 2L * zones * StorageSweep.padded(zones) : 0;
        return Double.BYTES * (VECTORS * variablesPerNode(zones, lines) + matrices + (long) ZONE_ARRAYS * zones + 16);
    }

    /** Returns how many entries of a vector each node takes. */
    private static long variablesPerNode(int zones, List<TransmissionLine> lines) {
        return (zones <= Layout.MOST_COUPLED_ZONES ? 4L : 5L) * zones
                + Network.corridors(lines).size();
    }

    @Override
    public List<Form> forms() {
        return List.of(CompositeForm.of(new DispatchCostTerm(study, workers))
                .withSecond(new TreeProjection(study, workers))
                .withScaling(new Steps())
                .describedAs(
                        "f = merit orders and bounds, g = the balance and storage equations, projected along the tree"
                                + (study.layout.coupled ? "" : " with the network and the reservoirs apart")));
    }

    @Override
    public Optional<Certifier> certifier(Form form) {
        return Optional.of(new EnergyCertifier(study, best, workers));
    }

    @Override
    public Team team() {
        return study.team;
    }

    /** Says where the data alone shows that no plan exists. */
    public Optional<String> conflict() {
        return InfeasibilityProofs.inData(study, new StorageWindow(study));
    }

    @Override
    public Dispatch dispatch(Estimate point) {
        return new TreeDispatch(study, point.x(), new Prices(study, best.get(), workers));
    }

    /** Returns the advice on steps in {@link #forms}. */
    public Scaling scaling() {
        return new Steps();
    }

    /** Steps of a typical energy over a typical price, in the inner product that weights each node. */
    private final class Steps implements Scaling {
        @Override
        public OptionalDouble step() {
            return OptionalDouble.of(FIRST_STEP * study.scales.energy() / study.scales.price());
        }

        @Override
        public Optional<DiagonalMetric> preconditioner() {
            double[] weights = new double[study.layout.dimension()];
            forEachVariable((at, node, row) ->
                    weights[at] = study.positiveWeights[node] / (isFixed(node, row) ? FIXED_SHARE : 1));
            return Optional.of(DiagonalMetric.of(weights));
        }

        @Override
        public Optional<byte[]> groups() {
            byte[] groups = new byte[study.layout.dimension()];
            forEachVariable((at, node, row) -> groups[at] = (byte) study.layout.kind(row));
            return Optional.of(groups);
        }

        private void forEachVariable(Visitor visitor) {
            Layout layout = study.layout;
            workers.run(layout.blocks(), block -> {
                for (int row = 0; row < layout.rows; row++) {
                    for (int i = 0; i < layout.length(block); i++) {
                        visitor.visit(layout.start(block, row) + i, block * Layout.BLOCK + i, row);
                    }
                }
            });
        }

        private boolean isFixed(int node, int row) {
            int decision = row < study.layout.decisions ? row : study.layout.turbined(row - study.layout.decisions);
            return study.curves.lowest(node, decision) == study.curves.highest(node, decision);
        }
    }

    @FunctionalInterface
    private interface Visitor {
        void visit(int index, int node, int row);
    }
}
