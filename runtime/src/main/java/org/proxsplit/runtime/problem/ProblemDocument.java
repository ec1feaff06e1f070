package org.proxsplit.runtime.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.solve.SolverSettings;
import org.proxsplit.runtime.data.Numeral;
import org.proxsplit.runtime.data.Yaml;

/** The keys of a problem file under the command line's settings, and where each of them came from. */
final class ProblemDocument {
    private static final Set<String> NAMING =
            Set.of(Parameter.data("", "").type(), Parameter.texts("", "").type());

    private final Yaml yaml;
    private final Optional<String> wholeFile;
    private final List<KeyOverride> settings;
    private final Map<String, Object> keys;
    private final Map<String, Object> spelled;

    /** The file of a format has no keys but its kind, and so no lines for them. */
    ProblemDocument(ProblemText text, Optional<String> format, Consumer<Fault> faults) {
        wholeFile = format.map(any -> text.file());
        settings = text.overrides();
        Map<?, ?> root;
        try {
            yaml = new Yaml(
                    format.map(name -> ProblemFile.KIND + ": " + KeyOverride.quoted(name))
                            .orElse(text.text()),
                    text.file(),
                    faults);
            root = rootOf(yaml);
        } catch (InvalidInputException refusal) {
            throw text.file().matches("(?is).*\\.(ya?ml|json)(\\.gz)?") ? refusal : withHint(refusal, text.file());
        }
        Map<String, Object> merged = copyOf(root);
        for (KeyOverride setting : settings) {
            merged = with(merged, "", setting.key(), valueOf(setting));
        }
        spelled = merged;
        keys = copyOf((Map<?, ?>) Objects.requireNonNull(Numeral.plain(merged)));
    }

    private static Map<?, ?> rootOf(Yaml yaml) {
        if (yaml.spelledRoot() instanceof Map<?, ?> root) {
            return root;
        }
        throw new InvalidInputException(new Fault(
                "",
                "must hold keys and values, beginning with `problem: KIND`;"
                        + " `proxsplit new lasso DIR` writes an example",
                yaml.place("")));
    }

    private static InvalidInputException withHint(InvalidInputException refusal, String file) {
        Fault hint = new Fault(
                "",
                "was read as YAML, since no format has its ending; if it is a model file, name one from `list formats`, as in --format mps",
                file);
        return new InvalidInputException(
                Stream.concat(refusal.faults().stream(), Stream.of(hint)).toList());
    }

    Map<String, Object> keys() {
        return keys;
    }

    /** Returns the keys for some parameters. Where one takes data or names, a number keeps its spelling. */
    Map<String, Object> keysFor(List<Parameter<?>> declared) {
        return spelledFor(declared, keys, spelled);
    }

    private static Map<String, Object> spelledFor(List<Parameter<?>> declared, Map<?, ?> plain, Map<?, ?> spelled) {
        Map<String, Object> keys = copyOf(plain);
        for (Parameter<?> parameter : declared) {
            Object own = spelled.get(parameter.name());
            if (own != null && NAMING.contains(parameter.type())) {
                keys.put(parameter.name(), own);
            } else if (own instanceof Map<?, ?> group && plain.get(parameter.name()) instanceof Map<?, ?> inner) {
                keys.put(parameter.name(), spelledFor(parameter.members(), inner, group));
            }
        }
        return keys;
    }

    /** Gives a fault the place of its key, unless it has one already. */
    Fault locate(Fault fault) {
        return fault.place().isEmpty()
                ? new Fault(
                        fault.key(),
                        fault.message(),
                        optionFor(fault.key()).or(() -> wholeFile).orElseGet(() -> yaml.place(fault.key())))
                : fault;
    }

    String placeOfItem(String key, int item) {
        return optionFor(key).orElseGet(() -> yaml.place(key, item));
    }

    private Optional<String> optionFor(String key) {
        return settings.stream()
                .filter(setting -> (key + ".").startsWith(setting.key() + ".")
                        || (setting.key().startsWith(key + ".") && !yaml.has(key)))
                .reduce((earlier, later) -> later)
                .map(KeyOverride::option);
    }

    private static @Nullable Object valueOf(KeyOverride setting) {
        try {
            return new Yaml(setting.text(), "", fault -> {
                        throw new InvalidInputException(fault);
                    })
                    .spelledRoot();
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(
                    new Fault(setting.key(), refusal.faults().get(0).message(), setting.option()));
        }
    }

    /** Returns a copy of a group with one dotted key set, or removed if the value is null. */
    private static Map<String, Object> with(Map<?, ?> group, String prefix, String key, @Nullable Object value) {
        Map<String, Object> changed = copyOf(group);
        int dot = key.indexOf('.');
        if (dot >= 0) {
            String head = key.substring(0, dot);
            Object old = changed.get(head);
            if (old instanceof List<?> items && key.substring(dot + 1).matches("\\d{1,9}(\\..*)?")) {
                changed.put(head, withItem(items, prefix + head + ".", key.substring(dot + 1), value));
                return changed;
            }
            Object expanded = old instanceof String word ? asGroup(prefix + head, word) : old;
            Map<?, ?> inner = expanded instanceof Map<?, ?> map ? map : Map.of();
            changed.put(head, with(inner, prefix + head + ".", key.substring(dot + 1), value));
        } else if (value == null) {
            changed.remove(key);
        } else {
            changed.put(key, value);
        }
        return changed;
    }

    /** Returns a copy of a list with a key set that begins with an item's number, counted from 1. */
    private static List<Object> withItem(List<?> items, String prefix, String key, @Nullable Object value) {
        Map<String, Object> numbered = new LinkedHashMap<>();
        items.forEach(item -> numbered.put(String.valueOf(numbered.size() + 1), item));
        if (!numbered.containsKey(key.replaceFirst("\\..*", ""))) {
            throw new InvalidInputException(
                    Fault.at(prefix + key, "the list has " + Wording.count(items.size(), "item") + ", counted from 1"));
        }
        return new ArrayList<>(with(numbered, prefix, key, value).values());
    }

    /** A word that stands for a group is kept when one of the group's keys is set. It names a scheme, a rule, an executor or a data file. */
    private static Map<String, String> asGroup(String key, String word) {
        if (key.equals(SolverSettings.keyOf(SolverSettings.ITERATION))) {
            return Map.of(SolverSettings.SCHEME, word);
        }
        if (key.equals(SolverSettings.keyOf(SolverSettings.EXECUTOR))) {
            return Map.of(SolverSettings.NAME, word);
        }
        boolean isRule = Stream.of(SolverSettings.SCALING, SolverSettings.STOPPING)
                .map(SolverSettings::keyOf)
                .anyMatch(key::equals);
        return key.equals(SolverSettings.KEY) ? Map.of() : Map.of(isRule ? SolverSettings.RULE : "file", word);
    }

    private static Map<String, Object> copyOf(Map<?, ?> group) {
        Map<String, Object> copy = new LinkedHashMap<>();
        group.forEach((key, value) -> copy.put(String.valueOf(key), value));
        return copy;
    }
}
