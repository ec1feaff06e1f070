package org.proxsplit.runtime.data;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Wording;

/** A file and its options as the user wrote them, so that advice can repeat them with one more. */
record SourceOptions(Map<?, ?> written) {
    static SourceOptions of(Object value) {
        return new SourceOptions(
                value instanceof Map<?, ?> map
                        ? map
                        : Map.of(CsvOptions.FILE.name(), value instanceof String ? value : "NAME"));
    }

    /** Takes an option as YAML. A list is added to the one that is there, and any other value replaces its own. */
    String with(String option) {
        String key = option.substring(0, option.indexOf(':'));
        Object old = written.get(key);
        String merged = old != null && option.endsWith("]")
                ? key + ": [" + items(old instanceof List<?> list ? list : List.of(old))
                        + option.substring(option.indexOf('[') + 1)
                : option;
        return Stream.concat(
                        written.entrySet().stream()
                                .filter(entry -> !key.equals(entry.getKey()))
                                .map(entry -> entry.getKey() + ": " + spelled(entry.getValue())),
                        Stream.of(merged))
                .collect(Collectors.joining(", ", "write {", "}"));
    }

    private static String items(List<?> list) {
        return list.stream().map(item -> spelled(item) + ", ").collect(Collectors.joining());
    }

    private static String spelled(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(SourceOptions::spelled).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String text ? Wording.yaml(text) : String.valueOf(value);
    }
}
