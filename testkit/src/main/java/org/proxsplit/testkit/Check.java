package org.proxsplit.testkit;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.ScalingRule;
import org.proxsplit.api.algorithm.Scheme;
import org.proxsplit.api.algorithm.StoppingRule;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.operator.ConvexFunction;
import org.proxsplit.api.operator.LinearOperator;
import org.proxsplit.api.operator.Operator;
import org.proxsplit.api.operator.Proximable;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.plugin.FunctionType;
import org.proxsplit.api.plugin.LinearOperatorType;
import org.proxsplit.api.power.Component;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.regression.LossType;
import org.proxsplit.api.regression.Penalty;
import org.proxsplit.api.solve.Solver;

/**
 * One promise of a contract.
 *
 * @param promise what holds, in a few words
 * @param body throws an {@link AssertionError} that says how it was broken
 */
public record Check(String promise, Runnable body) {
    static final double ACCURACY = 1e-6;

    /** Returns the contract of a function or monotone operator, as far as its types go. A formula gives it an independent twin. */
    public static List<Check> ofFunction(Operator function, Optional<Formula> formula) {
        List<Check> ofPenalty = function instanceof Penalty penalty ? new PenaltyChecks(penalty).all() : List.of();
        return Stream.concat(FunctionChecks.of(function, formula).stream(), ofPenalty.stream())
                .toList();
    }

    /** Returns the check of a function's cone representation, if it has one and a prox. The solver must have the method {@code interior_point}. */
    public static List<Check> ofCones(Operator function, Solver solver) {
        return function instanceof Proximable prox && ConvexFunction.hasCones(function)
                ? List.of(
                        new Check("has cones that agree with its prox", new ConeChecks(prox, solver)::agreeWithTheProx))
                : List.of();
    }

    /** Returns the contract of a linear operator. */
    public static List<Check> ofLinearOperator(LinearOperator operator) {
        return new LinearOperatorChecks(operator).all();
    }

    /** Returns the contract of an averaged map. */
    public static <S> List<Check> ofMap(AveragedMap<S> map) {
        return new MapChecks<>(map).all();
    }

    /** Returns the contract of an algorithm, whose x must come within some accuracy of each solution. */
    public static List<Check> ofAlgorithm(Algorithm algorithm, List<KnownProblem> problems, double accuracy) {
        return new AlgorithmChecks(
                        algorithm, Arguments.of(algorithm.description().parameters(), algorithm.example()), accuracy)
                .on(problems);
    }

    /** Returns the contract of a scheme. */
    public static List<Check> ofScheme(Scheme scheme) {
        return new SchemeChecks(scheme, RefusingTuning.of(scheme)).all();
    }

    /** Returns the contract of a scaling rule. */
    public static List<Check> ofScalingRule(ScalingRule rule) {
        return new ScalingRuleChecks(rule, RefusingTuning.of(rule)).all();
    }

    /** Returns the contract of a stopping rule. */
    public static List<Check> ofStoppingRule(StoppingRule rule) {
        return new StoppingRuleChecks(rule, RefusingTuning.of(rule)).all();
    }

    /** Returns the contract of the certifiers of a problem, given the estimate at its solution and its optimum, which is not 0. */
    public static List<Check> ofCertifier(Supplier<Certifier> certifiers, Estimate solution, double optimum) {
        return new CertifierChecks(certifiers, solution, optimum).all();
    }

    /** Returns the contract of a function, linear operator, loss, component, algorithm, scheme or rule, on an instance made from its {@link Contribution#example}. Other kinds have none. */
    public static List<Check> ofContribution(Contribution contribution) {
        if (contribution instanceof FunctionType type) {
            return Stream.concat(
                            ofFunction(SampleInstances.of(type, type::create), Optional.empty()).stream(),
                            CompositionChecks.of(type).stream())
                    .toList();
        }
        if (contribution instanceof LinearOperatorType type) {
            return ofLinearOperator(SampleInstances.of(type, type::create).operator());
        }
        if (contribution instanceof LossType loss) {
            return new LossChecks(loss).all();
        }
        if (contribution instanceof Component component) {
            return new ComponentChecks(component).all();
        }
        if (contribution instanceof Scheme scheme) {
            return ofScheme(scheme);
        }
        if (contribution instanceof ScalingRule rule) {
            return ofScalingRule(rule);
        }
        if (contribution instanceof StoppingRule rule) {
            return ofStoppingRule(rule);
        }
        return contribution instanceof Algorithm algorithm
                ? ofAlgorithm(algorithm, KnownProblem.standard(), ACCURACY)
                : List.of();
    }

    /** Returns the same, and the checks that need a solver. */
    public static List<Check> ofContribution(Contribution contribution, Solver solver) {
        List<Check> ofCones = contribution instanceof FunctionType type
                ? ofCones(SampleInstances.of(type, type::create), solver)
                : List.of();
        return Stream.concat(ofContribution(contribution).stream(), ofCones.stream())
                .toList();
    }
}
