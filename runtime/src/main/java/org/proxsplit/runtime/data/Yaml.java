package org.proxsplit.runtime.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** One YAML 1.2 document as plain values, with the line of each key and of each item in a key's list. */
public final class Yaml {
    public static final int MOST_CHARACTERS = 64 << 20;

    /** Aliases can nest and multiply, so these two limits count what they expand to. */
    private static final int MOST_VALUES = 20_000_000;

    private static final int DEEPEST = 64;

    /** Each costs another pass over the text. */
    private static final int MOST_TABS = 2000;

    private final String source;
    private final Consumer<Fault> faults;
    private final Map<String, Integer> keyLines = new HashMap<>();
    private final Map<String, int[]> itemLines = new HashMap<>();
    private final @Nullable Object root;
    private int values;

    /** Parses a text, and reports repeated keys. A syntax error ends the reading with an exception. */
    public Yaml(String text, String source, Consumer<Fault> faults) {
        this.source = source;
        this.faults = faults;
        root = compose(text).map(node -> convert(node, "", 0)).orElse(null);
    }

    @Nullable
    public Object root() {
        return Numeral.plain(root);
    }

    /** Returns the same with a {@link Numeral} for each number that Java would spell otherwise. */
    public @Nullable Object spelledRoot() {
        return root;
    }

    public boolean has(String key) {
        return keyLines.containsKey(key);
    }

    /** Returns the file and line of a key, or of the nearest group around it that the file has. */
    public String place(String key) {
        String known = key;
        while (!known.isEmpty() && !keyLines.containsKey(known)) {
            known = known.substring(0, Math.max(0, known.lastIndexOf('.')));
        }
        return source + ":" + keyLines.getOrDefault(known, keyLines.getOrDefault("problem", 1));
    }

    public String place(String key, int item) {
        int[] lines = itemLines.get(key);
        return lines == null || item >= lines.length ? place(key) : source + ":" + lines[item];
    }

    private Optional<Node> compose(String text) {
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new CoreSchema())
                .setCodePointLimit(MOST_CHARACTERS)
                .setBufferSize(text.length() + 16)
                .build();
        try {
            return composeWithTabs(text, settings);
        } catch (MarkedYamlEngineException failure) {
            int line = lineOf(failure.getProblemMark());
            int opened = lineOf(failure.getContextMark());
            String context = failure.getContextMark().isPresent() && opened != line
                    ? ", " + failure.getContext() + " from line " + opened
                    : "";
            throw refusal(
                    line,
                    "is not valid YAML: " + failure.getProblem() + context
                            + (text.lines()
                                            .skip(line - 1)
                                            .limit(1)
                                            .anyMatch(
                                                    shown -> shown.matches("\\s*(-|\\w+:)\\s+\\[.*]\\s*[^\\s,\\]}#].*"))
                                    ? "; quote an expression that starts with ["
                                    : "; check brackets, quotes and indentation"));
        } catch (ReaderException failure) {
            long line = 1
                    + text.codePoints()
                            .limit(failure.getPosition())
                            .filter(c -> c == '\n')
                            .count();
            throw refusal(
                    (int) line, "holds the control character U+%04X; remove it".formatted(failure.getCodePoint()));
        } catch (YamlEngineException failure) {
            throw refusal(1, "is not valid YAML: " + failure.getMessage());
        } catch (StackOverflowError tooDeep) {
            throw refusal(1, "is nested more than " + DEEPEST + " levels deep; flatten it");
        }
    }

    /** YAML allows a tab between the words of a line, but the parser does not. So each that it stops at becomes a space. */
    private static Optional<Node> composeWithTabs(String text, LoadSettings settings) {
        String spaced = text;
        for (int mended = 0; ; mended++) {
            try {
                return new Compose(settings).composeString(spaced);
            } catch (MarkedYamlEngineException failure) {
                int at = spaced.offsetByCodePoints(
                        0, failure.getProblemMark().map(Mark::getIndex).orElse(0));
                if (mended == MOST_TABS
                        || !spaced.startsWith("\t", at)
                        || spaced.substring(spaced.lastIndexOf('\n', at) + 1, at)
                                .isBlank()) {
                    throw failure;
                }
                spaced = spaced.substring(0, at) + spaced.substring(at).replaceFirst("\t+", " ");
            }
        }
    }

    private @Nullable Object convert(Node node, String key, int depth) {
        if (depth > DEEPEST || ++values > MOST_VALUES) {
            throw refusal(
                    lineOf(node.getStartMark()),
                    "is more than %d levels deep or has more than %d values; put large data in files"
                            .formatted(DEEPEST, MOST_VALUES));
        }
        if (node instanceof MappingNode mapping) {
            return convert(mapping, key, depth);
        }
        if (node instanceof SequenceNode sequence) {
            List<@Nullable Object> items = new ArrayList<>();
            itemLines.computeIfAbsent(
                    key,
                    unused -> sequence.getValue().stream()
                            .mapToInt(item -> lineOf(item.getStartMark()))
                            .toArray());
            for (Node item : sequence.getValue()) {
                String itemKey = item instanceof MappingNode
                                || (item instanceof ScalarNode word
                                        && word.getTag().equals(Tag.STR))
                        ? key + "." + (items.size() + 1)
                        : key;
                keyLines.putIfAbsent(itemKey, lineOf(item.getStartMark()));
                items.add(convert(item, itemKey, depth + 1));
            }
            return items;
        }
        Object value = scalar((ScalarNode) node);
        String spelling = ((ScalarNode) node).getValue();
        return value instanceof Number number && !number.toString().equals(spelling)
                ? new Numeral(number, spelling)
                : value;
    }

    private Map<String, @Nullable Object> convert(MappingNode mapping, String prefix, int depth) {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            int line = lineOf(entry.getKeyNode().getStartMark());
            if (!(entry.getKeyNode() instanceof ScalarNode name)) {
                throw refusal(line, "a key must be a word; check brackets and colons");
            }
            String key = prefix.isEmpty() ? name.getValue() : prefix + "." + name.getValue();
            if (entries.containsKey(name.getValue())) {
                faults.accept(new Fault(
                        key,
                        "is already given on line " + keyLines.get(key) + "; remove one of them",
                        source + ":" + line));
            } else {
                keyLines.put(key, line);
                entries.put(name.getValue(), convert(entry.getValueNode(), key, depth + 1));
            }
        }
        return entries;
    }

    private static @Nullable Object scalar(ScalarNode node) {
        String text = node.getValue();
        Tag tag = node.getTag();
        if (tag.equals(Tag.NULL)) {
            return null;
        }
        if (tag.equals(Tag.BOOL)) {
            return Boolean.parseBoolean(text);
        }
        try {
            if (tag.equals(Tag.INT) && text.length() <= 18) {
                int radix = switch (text.substring(0, Math.min(2, text.length()))) {
                    case "0x" -> 16;
                    case "0o" -> 8;
                    default -> 10;
                };
                return Long.parseLong(radix == 10 ? text : text.substring(2), radix);
            }
            return tag.equals(Tag.INT) || tag.equals(Tag.FLOAT)
                    ? (Object) Double.parseDouble(
                            text.replaceFirst("\\.(inf|Inf|INF)", "Infinity").replaceFirst("\\.(nan|NaN|NAN)", "NaN"))
                    : text;
        } catch (NumberFormatException wronglyTagged) {
            return text;
        }
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.map(Mark::getLine).orElse(0) + 1;
    }

    private InvalidInputException refusal(int line, String message) {
        return new InvalidInputException(new Fault("", message, source + ":" + line));
    }
}
