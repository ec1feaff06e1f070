package org.proxsplit.composite;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.solve.Status;
import org.proxsplit.api.study.Chart;
import org.proxsplit.api.study.Gallery;
import org.proxsplit.api.study.ResultImage;
import org.proxsplit.composite.model.Model;
import org.proxsplit.composite.model.Variable;
import org.proxsplit.composite.solve.Answer;

/** The images of a model before and after, and a chart of each of its other variables. */
final class ModelCharts {
    private static final int MOST_VARIABLES = 12;
    private static final int MOST_BARS = 100;

    private ModelCharts() {}

    static List<Gallery> of(Model model, Answer answer, List<String> pictures, List<String> images) {
        if (answer.status() == Status.INFEASIBLE) {
            return List.of();
        }
        List<ResultImage> shown = Stream.concat(
                        pictures.stream()
                                .map(name -> new ResultImage(
                                        name + " (data)",
                                        model.get(name).shape(),
                                        model.get(name).offset())),
                        images.stream()
                                .map(name -> new ResultImage(
                                        name + " (result)", model.get(name).shape(), answer.value(name))))
                .toList();
        List<Variable> others = model.variables().stream()
                .filter(variable -> !images.contains(variable.name()))
                .toList();
        String numbers = others.stream()
                .filter(variable -> variable.shape().size() == 1)
                .map(variable -> variable.name() + " = " + Wording.number(answer.value(variable.name())[0]))
                .collect(Collectors.joining(", "));
        List<Chart> charts = others.stream()
                .filter(variable -> variable.shape().size() > 1)
                .limit(MOST_VARIABLES)
                .map(variable -> chart(variable, answer.value(variable.name())))
                .toList();
        return Stream.of(new Gallery("Images", "", List.of(), shown), new Gallery("Variables", numbers, charts))
                .filter(gallery -> !(gallery.charts().isEmpty()
                        && gallery.images().isEmpty()
                        && gallery.note().isEmpty()))
                .toList();
    }

    private static Chart chart(Variable variable, double[] values) {
        double[] positions = Chart.positions(1, values.length);
        return new Chart(
                variable.name(),
                Chart.Axis.linear(variable.shape().isFlat() ? "index" : "entry, row by row"),
                Chart.Axis.linear(""),
                List.of(
                        values.length > MOST_BARS
                                ? Chart.Trace.line("", positions, values)
                                : Chart.Trace.bars("", positions, values)));
    }
}
