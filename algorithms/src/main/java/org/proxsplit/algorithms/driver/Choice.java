package org.proxsplit.algorithms.driver;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.proxsplit.algorithms.scheme.Schemes;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.AveragedMap;
import org.proxsplit.api.algorithm.Iteration;
import org.proxsplit.api.algorithm.IterationMap;
import org.proxsplit.api.algorithm.Scheme;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.problem.Certifier;
import org.proxsplit.api.problem.Estimate;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.problem.WorkingSets;
import org.proxsplit.api.solve.Plan;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.operators.kernel.Vectors;

/**
 * A method and a scheme, matched to a form and ready to be launched once.
 *
 * @param isAutomatic whether the user left the whole route open
 */
record Choice(
        Form form,
        Tuned<Algorithm> algorithm,
        Tuned<Scheme> scheme,
        String reason,
        boolean isAutomatic,
        boolean allowsUnsafe) {

    /** A map under way. */
    record Launch(Iteration iteration, IterationMap<?> map) {
        Estimate estimateFor(Certifier certifier) {
            return certifier.needsWholeEstimate() ? map.estimate() : map.briefEstimate();
        }
    }

    Optional<WorkingSets> workingSets(Problem problem) {
        return isAutomatic ? problem.workingSets() : Optional.empty();
    }

    /** Builds the map and puts the scheme over it, unless a convergence condition fails and was not waived. */
    Launch launch(Estimate start) {
        return launch(algorithm.owner().build(form, algorithm), start);
    }

    private <S> Launch launch(IterationMap<S> map, Estimate start) {
        refuseIfUnsafe();
        S state = map.stateAt(start);
        Iteration iteration = algorithm.owner().isAveraged()
                ? scheme.owner().begin((AveragedMap<S>) map, state, scheme)
                : Schemes.repeat(map, state);
        refuseIfUnsafe();
        return new Launch(iteration, map);
    }

    /** Returns the conditions that failed at the launch. */
    List<Fault> failures() {
        return Stream.concat(algorithm.failures().stream(), scheme.failures().stream())
                .toList();
    }

    /** Returns the plan, which has parameters once this is launched. */
    Plan plan(boolean onWorkingSets, List<Fault> warnings) {
        Map<String, Double> parameters = new LinkedHashMap<>(algorithm.chosen());
        parameters.putAll(scheme.chosen());
        return new Plan(
                algorithm.name(),
                algorithm.owner().isAveraged() ? scheme.name() : "",
                form.description(),
                onWorkingSets ? reason + ", and runs it on a series of small working sets" : reason,
                Collections.unmodifiableMap(parameters),
                warnings,
                Vectors.lanes());
    }

    private void refuseIfUnsafe() {
        if (!allowsUnsafe && !failures().isEmpty()) {
            String waiver = ", or set " + SolverSettings.KEY + "." + SolverSettings.ALLOW_UNSAFE.name() + " to true";
            throw new InvalidInputException(failures().stream()
                    .map(fault -> Fault.at(fault.key(), fault.message() + waiver))
                    .toList());
        }
    }
}
