package org.proxsplit.lasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.DataSource;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Wording;
import org.proxsplit.lasso.glm.ModelSpecification;

/** Deals rows to the folds of a cross-validation, which are counted from 0. */
final class Folds {
    private Folds() {}

    static Optional<int[]> read(
            Arguments arguments, Arguments section, Sample sample, ModelSpecification model, Consumer<Fault> faults) {
        Optional<DataSource> assignment = section.given(LassoKeys.ASSIGNMENT);
        Optional<DataSource> groups = section.given(LassoKeys.FOLD_GROUPS);
        boolean hasStrata = model.isSurvival() || !sample.classes().isEmpty();
        if ((assignment.isPresent() ? 1 : 0)
                        + (groups.isPresent() ? 1 : 0)
                        + (section.given(LassoKeys.STRATIFY).orElse(false) ? 1 : 0)
                > 1) {
            return refused(
                    faults,
                    groups.isPresent() ? LassoKeys.FOLD_GROUPS : LassoKeys.STRATIFY,
                    "is one of `assignment`, `groups` and `stratify`, which exclude each other; keep one");
        }
        if (assignment.isPresent()) {
            return sample.perRow(CrossValidation.key(LassoKeys.ASSIGNMENT), assignment.get(), arguments, faults)
                    .flatMap(labels -> assigned(numbered(labels), section, faults));
        }
        int n = sample.response().length;
        long count = section.get(LassoKeys.FOLDS);
        if (count > n) {
            return refused(
                    faults,
                    LassoKeys.FOLDS,
                    "is " + count + ", but the data has " + Wording.count(n, "row") + "; take no more folds than rows");
        }
        if (groups.isPresent()) {
            return sample.perRow(CrossValidation.key(LassoKeys.FOLD_GROUPS), groups.get(), arguments, faults)
                    .flatMap(labels -> grouped(numbered(labels), section, faults));
        }
        if (!section.given(LassoKeys.STRATIFY).orElse(hasStrata && section.get(LassoKeys.SHUFFLE))) {
            return Optional.of(shuffled(IntStream.range(0, n).map(i -> (int) (i * count / n)), section).stream()
                    .mapToInt(Integer::intValue)
                    .toArray());
        }
        // Dealing in turn along sorted rows gives each fold its share of every class, and of every range of a number.
        double[] strata = model.isSurvival() ? model.observations().events() : sample.response();
        List<Integer> order = shuffled(IntStream.range(0, n), section);
        order.sort(Comparator.comparingDouble(i -> strata[i]));
        int[] folds = new int[n];
        IntStream.range(0, n).forEach(k -> folds[order.get(k)] = (int) (k % count));
        return Optional.of(folds);
    }

    private static Optional<int[]> refused(Consumer<Fault> faults, Parameter<?> key, String message) {
        faults.accept(Fault.at(CrossValidation.key(key), message));
        return Optional.empty();
    }

    private static List<Integer> shuffled(IntStream items, Arguments section) {
        List<Integer> all = items.boxed().collect(Collectors.toCollection(ArrayList::new));
        if (section.get(LassoKeys.SHUFFLE)) {
            Collections.shuffle(all, new Random(section.get(LassoKeys.SEED)));
        }
        return all;
    }

    private static int[] numbered(double[] labels) {
        double[] distinct = Arrays.stream(labels).distinct().sorted().toArray();
        return Arrays.stream(labels)
                .mapToInt(label -> Arrays.binarySearch(distinct, label))
                .toArray();
    }

    static int count(int[] numbers) {
        return Arrays.stream(numbers).max().orElse(0) + 1;
    }

    private static Optional<int[]> assigned(int[] folds, Arguments section, Consumer<Fault> faults) {
        if (count(folds) < 2) {
            return refused(faults, LassoKeys.ASSIGNMENT, "puts every row in one fold; use at least two");
        }
        return section.given(LassoKeys.FOLDS)
                        .filter(given -> given != count(folds))
                        .isPresent()
                ? refused(
                        faults,
                        LassoKeys.FOLDS,
                        "disagrees with the " + count(folds) + " folds of `assignment`; remove it")
                : Optional.of(folds);
    }

    /** The largest group that is left goes to the smallest fold. */
    private static Optional<int[]> grouped(int[] groups, Arguments section, Consumer<Fault> faults) {
        int[] sizes = new int[count(groups)];
        Arrays.stream(groups).forEach(group -> sizes[group]++);
        int[] rows = new int[section.get(LassoKeys.FOLDS).intValue()];
        if (sizes.length < rows.length) {
            return refused(
                    faults,
                    LassoKeys.FOLDS,
                    "is " + rows.length + ", but `groups` has " + Wording.count(sizes.length, "label")
                            + "; take no more folds than groups");
        }
        List<Integer> order = shuffled(IntStream.range(0, sizes.length), section);
        order.sort(Comparator.comparingInt(group -> -sizes[group]));
        int[] folds = new int[sizes.length];
        for (int group : order) {
            folds[group] = IntStream.range(0, rows.length)
                    .reduce((a, b) -> rows[b] < rows[a] ? b : a)
                    .orElseThrow();
            rows[folds[group]] += sizes[group];
        }
        return Optional.of(Arrays.stream(groups).map(group -> folds[group]).toArray());
    }
}
