package org.proxsplit.algorithms.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.proxsplit.algorithms.form.Rewrites;
import org.proxsplit.algorithms.form.Stacking;
import org.proxsplit.api.algorithm.Algorithm;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.operator.Workers;
import org.proxsplit.api.problem.CompositeForm;
import org.proxsplit.api.problem.Form;
import org.proxsplit.api.problem.Problem;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;

/** Matches a method to one of a problem's forms, or failing that to a rewriting of one. */
final class Chooser {
    private static final int MOST_SUGGESTED = 4;

    private final Recipe recipe;
    private final Workers workers;

    Chooser(Recipe recipe, Workers workers) {
        this.recipe = recipe;
        this.workers = workers;
    }

    /** Returns the first candidate that accepts a form as it stands, or else the first that accepts a rewritten one. */
    Choice choose(Problem problem) {
        recipe.requireNoFaults();
        if (!problem.team().isAlone()) {
            return inTeam(problem, problem.forms());
        }
        Optional<Choice> advised = advised(problem);
        if (advised.isPresent()) {
            return advised.get(); // The other forms may cost much to make.
        }
        List<Form> forms = problem.forms();
        return first(problem, accepts -> Rewrites.direct(forms, accepts))
                .or(() -> first(problem, accepts -> new Rewrites(workers).search(forms, accepts)))
                .orElseThrow(() -> refusal(forms));
    }

    /** Returns the first pair of a form and a candidate to which no party objects. */
    private Choice inTeam(Problem problem, List<Form> pieces) {
        Team team = problem.team();
        if (recipe.stopping().isPresent()) {
            throw new InvalidInputException(Fault.at(
                    SolverSettings.keyOf(SolverSettings.STOPPING),
                    "a stopping rule needs the whole point on one machine; remove this key"));
        }
        List<Rewrites.Match> matches = pieces.stream()
                .flatMap(piece -> new Rewrites(workers).inTeam(piece, team).stream())
                .toList();
        List<Algorithm> installed = recipe.installed().toList();
        double[] objects = team.all(
                Reduction.MAX,
                matches.stream()
                        .flatMap(match -> installed.stream()
                                .map(algorithm ->
                                        algorithm.objectionInTeam(match.view().form(), team)))
                        .mapToDouble(objection -> objection.isPresent() ? 1 : 0)
                        .toArray());
        List<String> names = installed.stream()
                .map(algorithm -> algorithm.description().name())
                .toList();
        for (int k = 0; k < matches.size(); k++) {
            for (Selection<Algorithm> candidate : recipe.candidates()) {
                if (objects[k * names.size() + names.indexOf(candidate.name())] == 0) {
                    return choice(problem, candidate, matches.get(k), problem.scalingRule(), Map.of(), recipe.reason());
                }
            }
        }
        Selection<Algorithm> wanted = recipe.candidates().get(0);
        String able = IntStream.range(0, objects.length)
                .filter(k -> objects[k] == 0)
                .mapToObj(k -> names.get(k % names.size()))
                .distinct()
                .collect(Collectors.joining(", "));
        throw new InvalidInputException(Fault.at(
                SolverSettings.keyOf(SolverSettings.ALGORITHM),
                "%s cannot solve this problem on several machines: %s; %s"
                        .formatted(
                                wanted.name(),
                                team.first(wanted.owner()
                                                .objectionInTeam(
                                                        matches.get(0).view().form(), team))
                                        .orElseThrow(),
                                able.isEmpty() ? "solve it on one" : "choose from " + able)));
    }

    private Optional<Choice> advised(Problem problem) {
        return problem.advice()
                .filter(advice -> recipe.isOpen())
                .flatMap(advice -> recipe.candidates().stream()
                        .filter(candidate -> candidate.name().equals(advice.algorithm()))
                        .findFirst()
                        .flatMap(candidate -> Rewrites.direct(
                                        List.of(advice.form()),
                                        form -> candidate
                                                .owner()
                                                .objection(form)
                                                .isEmpty())
                                .map(match -> choice(
                                        problem,
                                        candidate,
                                        match,
                                        advice.scalingRule(),
                                        advice.iteration(),
                                        advice.reason()))));
    }

    private Optional<Choice> first(Problem problem, Function<Predicate<Form>, Optional<Rewrites.Match>> search) {
        for (Selection<Algorithm> candidate : recipe.candidates()) {
            Optional<Rewrites.Match> match =
                    search.apply(form -> candidate.owner().objection(form).isEmpty());
            if (match.isPresent()) {
                return Optional.of(
                        choice(problem, candidate, match.get(), problem.scalingRule(), Map.of(), recipe.reason()));
            }
        }
        return Optional.empty();
    }

    private Choice choice(
            Problem problem,
            Selection<Algorithm> algorithm,
            Rewrites.Match match,
            String advisedRule,
            Map<String, Object> advisedIteration,
            String reason) {
        return new Choice(
                match,
                new Tuned<>(algorithm, workers, problem.team()),
                new Tuned<>(recipe.scheme(algorithm.owner(), problem, advisedIteration), workers, problem.team()),
                recipe.scaling()
                        .or(() -> recipe.advisedScaling(match.source(), advisedRule))
                        .map(rule -> new Tuned<>(rule, workers, problem.team())),
                recipe,
                reason);
    }

    /** The last form is the coarsest, so what is wrong with it is what no splitting mends. */
    private InvalidInputException refusal(List<Form> forms) {
        Form last = forms.get(forms.size() - 1);
        Form coarsest = last instanceof CompositeForm
                ? last
                : Stacking.twoBlocks(last, workers).<Form>map(blocks -> blocks).orElse(last);
        List<String> parts = new ArrayList<>();
        recipe.candidates().stream()
                .limit(1)
                .forEach(candidate ->
                        parts.add(candidate.name() + " cannot solve this problem, however it is rewritten: "
                                + candidate.owner().objection(coarsest).orElseThrow()));
        List<String> able = recipe.installed()
                .filter(algorithm -> forms.stream()
                        .anyMatch(form -> algorithm.objection(form).isEmpty()))
                .map(algorithm -> algorithm.description().name())
                .limit(MOST_SUGGESTED)
                .toList();
        parts.add(able.isEmpty() ? "try auto" : "choose from " + String.join(", ", able) + ", among others");
        return new InvalidInputException(
                Fault.at(SolverSettings.keyOf(SolverSettings.ALGORITHM), String.join("; ", parts)));
    }
}
