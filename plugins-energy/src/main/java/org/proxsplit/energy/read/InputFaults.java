package org.proxsplit.energy.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.Wording;

/** The faults and doubts found so far. Past a screenful for one key, they are only counted. */
public final class InputFaults {
    private static final int MOST_FOR_A_KEY = 25;

    private final List<Fault> faults = new ArrayList<>();
    private final List<Fault> warnings = new ArrayList<>();
    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private int total;
    private Optional<String> currency = Optional.empty();

    /** Notes a fault. */
    public void fault(Fault fault) {
        total++;
        if (counts.merge(fault.key(), 1, Integer::sum) <= MOST_FOR_A_KEY) {
            faults.add(fault);
        }
    }

    /** Notes a doubt. */
    public void warn(Fault warning) {
        if (warnings.size() < MOST_FOR_A_KEY) {
            warnings.add(warning);
        }
    }

    /** Notes the money of a column, and objects if an earlier one had another. */
    Optional<String> otherCurrency(String money) {
        currency = currency.or(() -> Optional.of(money));
        return currency.filter(first -> !first.equals(money))
                .map(first -> "is in " + money + ", but an earlier cost is in " + first + "; convert one of them");
    }

    /** Returns the number of faults, by which a reader can tell whether its own part was sound. */
    int total() {
        return total;
    }

    /** Returns the faults, and a count of those left out. */
    public List<Fault> faults() {
        return Stream.concat(
                        faults.stream(),
                        counts.entrySet().stream()
                                .filter(entry -> entry.getValue() > MOST_FOR_A_KEY)
                                .map(entry -> Fault.at(
                                        entry.getKey(),
                                        "and " + Wording.count(entry.getValue() - MOST_FOR_A_KEY, "more fault"))))
                .toList();
    }

    /** Returns the doubts. */
    public List<Fault> warnings() {
        return List.copyOf(warnings);
    }
}
