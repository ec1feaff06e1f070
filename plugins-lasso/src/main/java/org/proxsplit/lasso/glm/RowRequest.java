package org.proxsplit.lasso.glm;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.proxsplit.api.team.Reduction;
import org.proxsplit.api.team.Team;
import org.proxsplit.operators.kernel.Vectors;

/** What the hub of a team asks of the parts that hold the rows. Each answer is a sum over them, at the variables of the last {@link #MOVE}. */
enum RowRequest {
    /** Given the width of the smoothing, whether to keep the multipliers, the variables and a set: the value, the summary and the set's slopes. */
    MOVE,
    /** The slopes of a set. */
    SLOPES,
    /** The slopes of all variables. */
    GRADIENT,
    /** The section along some directions. */
    SECTION,
    /** The Hessian on a set, given whether to forget the last. */
    HESSIAN,
    /** No answer. The multipliers become those that are best here. */
    ADOPT,
    NO_MORE;

    /** The numbers in the answer to a move before the slopes. */
    static final int SUMMARY = 7;

    void ask(Team team, double[]... arguments) {
        team.share(new double[] {List.of(values()).indexOf(this)});
        Arrays.stream(arguments).forEach(team::share);
    }

    static double[] numbers(int[] set) {
        return Arrays.stream(set).asDoubleStream().toArray();
    }

    /** Answers questions about these rows until there are no more. */
    static void answerAll(LocalRows rows, int size, Team team) {
        Supplier<double[]> hear = () -> team.share(new double[0]);
        Supplier<int[]> hearSet =
                () -> Arrays.stream(hear.get()).mapToInt(number -> (int) number).toArray();
        Supplier<Direction> hearDirection = () -> new Direction(hearSet.get(), hear.get());
        Consumer<double[]> answer = sums -> team.gather(Reduction.SUM, sums);
        double[] multipliers = new double[rows.multiplierCount()];
        LocalRows.Point point = rows.at(new double[size], multipliers, 0);
        while (true) {
            switch (values()[(int) hear.get()[0]]) {
                case MOVE -> {
                    double[] smoothing = hear.get();
                    double[] x = new double[size];
                    hearDirection.get().addTo(1, x);
                    point = rows.at(x, smoothing[1] == 0 ? new double[multipliers.length] : multipliers, smoothing[0]);
                    answer.accept(Vectors.join(summary(point), point.gradient(hearSet.get())));
                }
                case SLOPES -> answer.accept(point.gradient(hearSet.get()));
                case GRADIENT -> answer.accept(point.gradient(new double[0]));
                case SECTION -> {
                    LossPoint.Section section = point.along(Stream.generate(hearDirection)
                            .limit((long) hear.get()[0])
                            .toList());
                    answer.accept(Vectors.join(List.of(
                            section.slopes(),
                            section.terms(),
                            section.reaches(),
                            section.hessian().get().data)));
                }
                case HESSIAN -> {
                    if (hear.get()[0] > 0) {
                        rows.forgetHessian();
                    }
                    answer.accept(point.gram(hearSet.get()).data);
                }
                case ADOPT -> multipliers = point.multipliers();
                case NO_MORE -> {
                    return;
                }
            }
        }
    }

    private static double[] summary(LossPoint point) {
        LossPoint.Summary s = point.summary();
        return new double[] {
            point.value(), point.sensitivity(), s.unsmoothed(), s.floor(), s.curvature(), s.squaredTerms(), s.reach()
        };
    }
}
