package org.proxsplit.testkit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.plugin.Contribution;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.power.Attributes;
import org.proxsplit.api.power.Component;

/** The contract of a component, on a small tree and on a single path. */
final class ComponentChecks {
    private static final int[] TREE = {-1, 0, 0, 1, 1, 2};
    private static final int[] PATH = {-1, 0, 1, 2};
    private static final Set<String> RESERVED = Set.of("type", "name", "carrier", "table");

    private final Component component;

    ComponentChecks(Component component) {
        this.component = component;
    }

    List<Check> all() {
        return List.of(
                new Check("has columns that a table can hold", this::hasPlainColumns),
                new Check("writes a convex programme on a single path", () -> written(PATH)),
                new Check("uses nothing before it is known", () -> written(TREE)),
                new Check(
                        "keeps no state",
                        () -> PlainVectors.require(
                                written(TREE).equals(written(TREE)), "it writes another programme the second time")));
    }

    private void hasPlainColumns() {
        for (Parameter<?> column : component.description().parameters()) {
            PlainVectors.require(
                    !RESERVED.contains(column.name()),
                    "every component has the column %s already; rename it",
                    column.name());
            PlainVectors.require(
                    column.members().isEmpty() && !column.type().matches(".*(group|file|matrix|vector).*"),
                    "its column %s is %s, which no cell can hold",
                    column.name(),
                    column.type());
        }
    }

    private List<String> written(int[] parents) {
        Map<String, Object> values = new HashMap<>(component.example());
        component.description().parameters().stream()
                .filter(column -> column.isRequired() && column.type().equals("a text"))
                .forEach(column -> values.putIfAbsent(column.name(), "A"));
        Contribution named = new Contribution() {
            @Override
            public Description description() {
                return component.description();
            }

            @Override
            public Map<String, Object> example() {
                return values;
            }
        };
        return SampleInstances.of(named, (shape, arguments) -> {
            RecordedProgram program = new RecordedProgram(parents);
            Attributes unit = new Constants(arguments);
            program.calls.addAll(component.buses(unit));
            component.addTo(program, unit);
            return program.calls;
        });
    }

    private record Constants(Arguments arguments) implements Attributes {
        @Override
        public String name() {
            return "unit";
        }

        @Override
        public boolean has(Parameter<?> column) {
            return arguments.given(column).isPresent();
        }

        @Override
        public <T> T get(Parameter<T> column) {
            return arguments.get(column);
        }

        @Override
        public IntToDoubleFunction series(Parameter<Double> column) {
            return node -> arguments.given(column).or(column::defaultValue).orElse(Double.NaN);
        }
    }
}
