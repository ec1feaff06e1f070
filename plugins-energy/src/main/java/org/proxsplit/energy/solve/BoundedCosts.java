package org.proxsplit.energy.solve;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.proxsplit.api.operator.DiagonalMetric;
import org.proxsplit.api.operator.Metric;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.operator.Resolvent;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.operators.function.MeritOrder;
import org.proxsplit.operators.kernel.Vectors;
import org.proxsplit.operators.prox.Roots;

/**
 * A share of the expected cost, with each node's cost at most a further variable c. If γ ≥ 0 is the multiplier of that bound,
 * the prox is that of the node's costs at the weight share·w + γ, and c rises by γ times its step.
 */
final class BoundedCosts implements Proximable {
    private final Formulation study;
    private final Layout layout;
    private final double share;
    private final Workers workers;

    BoundedCosts(Formulation study, double share, Workers workers) {
        this.study = study;
        this.layout = study.layout;
        this.share = share;
        this.workers = workers;
    }

    @Override
    public int dimension() {
        return layout.dimension() + layout.nodes;
    }

    @Override
    public String name() {
        return "bounded_merit_order";
    }

    @Override
    public boolean supports(Metric metric) {
        return metric instanceof DiagonalMetric;
    }

    @Override
    public Resolvent resolvent(Metric metric) {
        DiagonalMetric weights = (DiagonalMetric) metric;
        double[] point = new double[dimension()];
        List<NodeProx> blocks = Stream.generate(() -> new NodeProx(weights, point))
                .limit(layout.blocks())
                .toList();
        IntConsumer task = block -> {
            for (int i = 0; i < layout.length(block); i++) {
                blocks.get(block).solve(block * Layout.BLOCK + i);
            }
        };
        return (b, out) -> {
            weights.solve(b, point);
            workers.run(blocks.size(), task);
            Vectors.copy(point, out);
        };
    }

    /** Works in place on the point. */
    private final class NodeProx implements Roots.Equation {
        private final DiagonalMetric metric;
        private final double[] point;
        private final double[] centres = new double[layout.decisions];
        private final double[] steps = new double[layout.decisions];
        private int node;

        NodeProx(DiagonalMetric metric, double[] point) {
            this.metric = metric;
            this.point = point;
        }

        void solve(int node) {
            this.node = node;
            for (int row = 0; row < centres.length; row++) {
                int at = layout.index(node, row);
                int copy = layout.kind(row) == 1 ? layout.index(node, layout.released(row - layout.turbined(0))) : at;
                // Turbining is free, so it and its copy meet at their mean.
                centres[row] = point[at]
                        + (point[copy] - point[at]) * metric.weight(copy) / (metric.weight(at) + metric.weight(copy));
                steps[row] = 1 / metric.weight(at);
            }
            int bound = layout.dimension() + node;
            double step = 1 / metric.weight(bound);
            double slack = at(0, point[bound], step);
            double gamma = slack >= 0 ? 0 : Roots.of(this, point[bound], step, 0, -slack / step);
            point[bound] += gamma * step;
            for (int row = 0; row < centres.length; row++) {
                point[layout.index(node, row)] = decision(row, gamma);
            }
            for (int zone = 0; zone < layout.zones; zone++) {
                point[layout.index(node, layout.released(zone))] = point[layout.index(node, layout.turbined(zone))];
            }
        }

        /** Returns c less the cost, which rises with γ. */
        @Override
        public double at(double gamma, double centre, double step) {
            MeritOrder[] curves = study.curves.at(node);
            double slack = centre + gamma * step;
            for (int row = 0; row < curves.length; row++) {
                if (curves[row].pieces() > 1 || curves[row].slope(0) != 0) {
                    slack -= curves[row].value(decision(row, gamma), study.curves.extra(node, row));
                }
            }
            return slack;
        }

        private double decision(int row, double gamma) {
            return study.curves.at(node)[row].prox(
                    centres[row],
                    (share * study.positiveWeights[node] + gamma) * steps[row],
                    study.curves.extra(node, row));
        }
    }
}
