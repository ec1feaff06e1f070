package org.proxsplit.energy.model;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.proxsplit.operators.kernel.Vectors;

/**
 * What stored water is worth after each step.
 *
 * @param values by step and zone
 * @param cuts by step. Where there are any, they take the place of the values.
 * @param further the entries of the cuts after the zones, which belong to components
 */
public record SavedPolicy(List<List<WaterValues>> values, List<List<Cut>> cuts, List<String> further) {
    /** Returns this policy with its further entries in another order. */
    public SavedPolicy inOrder(List<String> names) {
        int zones = values.get(0).size();
        List<WaterValues> none =
                Collections.nCopies(names.size(), new WaterValues(new double[] {-Double.MAX_VALUE}, new double[1]));
        return new SavedPolicy(
                values.stream()
                        .map(own -> Stream.concat(own.stream(), none.stream()).toList())
                        .toList(),
                cuts.stream()
                        .map(own -> own.stream()
                                .map(cut -> new Cut(
                                        cut.cost(),
                                        Vectors.tabulate(
                                                zones + names.size(),
                                                k -> cut.values()[
                                                        k < zones
                                                                ? k
                                                                : zones + further.indexOf(names.get(k - zones))])))
                                .toList())
                        .toList(),
                names);
    }
}
