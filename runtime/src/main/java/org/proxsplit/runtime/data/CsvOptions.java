package org.proxsplit.runtime.data;

import java.util.List;
import org.proxsplit.api.input.Parameter;
import org.proxsplit.api.input.Range;

/** The keys that settle what a table's file leaves in doubt. They are given as {@code {file: NAME, KEY: VALUE}}. */
final class CsvOptions {
    static final Parameter<String> FILE =
            Parameter.text("file", "The path, relative to the problem file.").required();
    static final Parameter<Boolean> HEADER = Parameter.flag("header", "Whether the first row names the columns.");
    static final Parameter<String> DELIMITER =
            Parameter.choice("delimiter", List.of(",", ";", "|", "tab", "space"), "What separates cells.");
    static final Parameter<String> DECIMAL = Parameter.choice("decimal", List.of(".", ","), "The decimal mark.");
    static final Parameter<Long> SKIP = Parameter.integer("skip", Range.atLeast(0), "Lines to pass over at the top.")
            .withDefault(0L);
    static final Parameter<List<String>> IGNORE =
            Parameter.texts("ignore", "Names of columns to leave out.").withDefault(List.of());

    static final Parameter<List<String>> SHEET = Parameter.texts("sheet", "The name of a workbook's sheet.");
    static final Parameter<List<String>> PART =
            Parameter.texts("part", "The name of a file in an archive, or of an array in an .npz file.");
    static final Parameter<Long> SKIP_LAST = Parameter.integer(
            "skip_last", Range.atLeast(0), "Rows to pass over at the end. No other row is then taken for a total.");
    static final Parameter<List<String>> KEEP = Parameter.texts(
                    "keep", "Names of columns to read although they seem to number the rows.")
            .withDefault(List.of());
    static final Parameter<Boolean> COMMENTS =
            Parameter.flag("comments", "Whether every row that begins with # is a comment, or none is.");
    static final Parameter<String> PAIR_BY = Parameter.choice(
            "pair_by", List.of("label", "position"), "How its rows are paired with those of the features.");
    static final List<Parameter<?>> ALL =
            List.of(FILE, SHEET, PART, HEADER, DELIMITER, DECIMAL, SKIP, SKIP_LAST, COMMENTS, IGNORE, KEEP, PAIR_BY);

    private CsvOptions() {}
}
