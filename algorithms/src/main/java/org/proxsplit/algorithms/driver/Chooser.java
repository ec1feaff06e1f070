package org.proxsplit.algorithms.driver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.proxsplit.algorithms.scheme.Schemes;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.algorithm.Scheme;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.plugin.Catalog;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.SolverSettings;

/** Resolves the names in the settings, and matches a method to one of a problem's forms. */
final class Chooser {
    /** What {@code auto} tries, in order: the fewer and cheaper the oracles, the earlier. */
    private static final List<String> PREFERRED =
            List.of("fista", "forward_backward", "douglas_rachford", "davis_yin", "pd3o", "admm", "pd2bcs");

    static final String PARAMETERS = SolverSettings.KEY + "." + SolverSettings.PARAMETERS.name();
    static final String ITERATION = SolverSettings.KEY + "." + SolverSettings.ITERATION.name();
    private static final String ALGORITHM = SolverSettings.KEY + "." + SolverSettings.ALGORITHM.name();
    private static final String SCHEME = "scheme";

    private final Catalog catalog;
    private final SolverSettings settings;
    private final boolean automatic;
    private final Map<String, Object> parameters;
    private final Map<String, Object> iteration;
    private final List<Fault> faults = new ArrayList<>();
    private final List<Algorithm> candidates;
    private final Optional<Scheme> scheme;

    Chooser(Catalog catalog, SolverSettings settings) {
        this.catalog = catalog;
        this.settings = settings;
        automatic = settings.get(SolverSettings.ALGORITHM).equals(SolverSettings.AUTO);
        parameters = settings.given(SolverSettings.PARAMETERS).orElse(Map.of());
        iteration = new LinkedHashMap<>(settings.given(SolverSettings.ITERATION).orElse(Map.of()));
        boolean needsAveraged = !iteration.isEmpty();
        String schemeName = String.valueOf(iteration.getOrDefault(SCHEME, Schemes.PLAIN));
        iteration.remove(SCHEME);

        candidates = automatic ? automaticCandidates(needsAveraged) : namedCandidate(needsAveraged);
        scheme = find(Scheme.class, schemeName, ITERATION + "." + SCHEME, List.of());
        scheme.ifPresent(found -> faults.addAll(faultsIn(found, iteration, ITERATION)));
    }

    List<Fault> faults() {
        return List.copyOf(faults);
    }

    /** Returns the first candidate that accepts a form, with the first form that it accepts. */
    Choice choose(Problem problem, Workers workers) {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(faults);
        }
        List<Form> forms = problem.forms();
        Optional<Scheme> advised = problem.isPolyhedral()
                        && settings.given(SolverSettings.ITERATION).isEmpty()
                ? catalog.find(Scheme.class, Schemes.FOR_POLYHEDRA)
                : scheme;
        Set<String> objections = new LinkedHashSet<>();
        for (Algorithm algorithm : candidates) {
            for (Form form : forms) {
                Optional<String> objection = algorithm.objection(form);
                if (objection.isEmpty()) {
                    return new Choice(
                            form,
                            new Tuned<>(algorithm, parameters, PARAMETERS, workers),
                            new Tuned<>(advised.orElseThrow(), iteration, ITERATION, workers),
                            reason(),
                            automatic && parameters.isEmpty(),
                            settings.get(SolverSettings.ALLOW_UNSAFE));
                }
                objections.add(algorithm.description().name() + " cannot solve this problem: " + objection.get());
            }
        }
        List<String> able = installed()
                .filter(algorithm -> forms.stream()
                        .anyMatch(form -> algorithm.objection(form).isEmpty()))
                .map(algorithm -> algorithm.description().name())
                .toList();
        objections.add(able.isEmpty() ? "no installed method can" : "choose from " + String.join(", ", able));
        throw new InvalidInputException(Fault.at(ALGORITHM, String.join("; ", objections)));
    }

    private String reason() {
        if (!automatic) {
            return "it was asked for";
        }
        return parameters.isEmpty()
                ? "auto takes the method with the cheapest steps that fits the problem"
                : "auto takes the first method that fits the problem and has the given parameters";
    }

    private List<Algorithm> namedCandidate(boolean needsAveraged) {
        String name = settings.get(SolverSettings.ALGORITHM);
        Optional<Algorithm> found = find(Algorithm.class, name, ALGORITHM, List.of(SolverSettings.AUTO));
        found.ifPresent(algorithm -> faults.addAll(faultsIn(algorithm, parameters, PARAMETERS)));
        if (needsAveraged && found.filter(algorithm -> !algorithm.isAveraged()).isPresent()) {
            faults.add(Fault.at(
                    ITERATION,
                    name + " is not an averaged map, so no scheme is known to converge over it;"
                            + " remove this key or choose another algorithm"));
        }
        return found.stream().toList();
    }

    /** Returns the methods that can take the given parameters and scheme, or else notes the nearest miss. */
    private List<Algorithm> automaticCandidates(boolean needsAveraged) {
        List<Algorithm> usable = installed()
                .filter(algorithm -> algorithm.isAveraged() || !needsAveraged)
                .toList();
        Function<Algorithm, List<Fault>> misfits = algorithm -> faultsIn(algorithm, parameters, PARAMETERS);
        List<Algorithm> fitting = usable.stream()
                .filter(algorithm -> misfits.apply(algorithm).isEmpty())
                .toList();
        if (fitting.isEmpty()) {
            usable.stream().map(misfits).min(Comparator.comparing(List::size)).ifPresent(faults::addAll);
        }
        return fitting;
    }

    private Stream<Algorithm> installed() {
        return Stream.concat(PREFERRED.stream(), catalog.names(Algorithm.class).stream())
                .distinct()
                .flatMap(name -> catalog.find(Algorithm.class, name).stream());
    }

    private <T extends Contribution> Optional<T> find(Class<T> kind, String name, String key, List<String> builtIn) {
        Optional<T> found = catalog.find(kind, name);
        if (found.isEmpty()) {
            List<String> known = Stream.concat(builtIn.stream(), catalog.names(kind).stream())
                    .toList();
            faults.add(Fault.at(key, Wording.quote(name) + " is not installed; " + Wording.suggestion(name, known)));
        }
        return found;
    }

    private static List<Fault> faultsIn(Contribution owner, Map<String, Object> values, String section) {
        Description description = owner.description();
        List<Fault> found = new ArrayList<>();
        Arguments.bind(
                description.parameters(),
                values,
                fault -> found.add(
                        Fault.at(fault.key(), fault.message() + " (see `describe " + description.name() + "`)")
                                .under(section)));
        return found;
    }
}
