package org.proxsplit.app.cli;

import java.util.List;
import java.util.Locale;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.ScalingRule;
import org.proxsplit.api.algorithm.Scheme;
import org.proxsplit.api.algorithm.StoppingRule;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.LinearOperatorType;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.regression.LossType;
import org.proxsplit.api.solve.BlockExecutor;
import org.proxsplit.api.study.DataFormat;
import org.proxsplit.api.study.ModelFormat;
import org.proxsplit.api.study.ProblemKind;
import org.proxsplit.runtime.plugins.Installation;

/** The kinds of contribution, under the words that the command line uses for them. */
enum ContributionKind {
    PROBLEMS(ProblemKind.class),
    FORMATS(ModelFormat.class),
    DATA_FORMATS(DataFormat.class),
    ALGORITHMS(Algorithm.class),
    SCHEMES(Scheme.class),
    SCALING_RULES(ScalingRule.class),
    STOPPING_RULES(StoppingRule.class),
    EXECUTORS(BlockExecutor.class),
    FUNCTIONS(FunctionType.class),
    OPERATORS(LinearOperatorType.class),
    LOSSES(LossType.class),
    COMPONENTS(Component.class);

    /** One installed contribution. */
    record Entry(String kind, String name, Contribution contribution, String jar) {
        Description description() {
            return contribution.description();
        }
    }

    private final Class<? extends Contribution> type;

    ContributionKind(Class<? extends Contribution> type) {
        this.type = type;
    }

    List<Entry> entries(Installation installation) {
        String singular = this == LOSSES
                ? "loss"
                : toString().substring(0, toString().length() - 1).replace('_', ' ');
        return installation.names(type).stream()
                .map(name -> new Entry(
                        singular, name, installation.find(type, name).orElseThrow(), installation.jarOf(type, name)))
                .toList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
