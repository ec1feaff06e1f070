package org.proxsplit.api.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.proxsplit.api.solve.Solution;

/**
 * The results of a study.
 *
 * @param solution the solve whose point is the answer, with the status and iterations of the study as a whole
 * @param facts further entries of {@code result.json}, in order: numbers, texts, booleans, and lists and maps of them
 * @param tables one CSV file each
 * @param images one PNG file each
 * @param galleries gives the charts of {@code report.html}; it is asked only if that is written
 */
public record Report(
        Solution solution,
        Map<String, Object> facts,
        List<ResultTable> tables,
        List<ResultImage> images,
        Supplier<List<Gallery>> galleries) {
    /** The fact that holds the half-width of a 95% interval, where the objective is a simulated mean. */
    public static final String OBJECTIVE_ERROR = "objective_error";

    /** The name of the table that the application adds, which no table of a study may take. */
    public static final String HISTORY = "history";

    /** Takes results with no images or charts. */
    public Report(Solution solution, Map<String, Object> facts, List<ResultTable> tables) {
        this(solution, facts, tables, List.of(), List::of);
    }

    /** Returns these results with charts. */
    public Report showing(Supplier<List<Gallery>> shown) {
        return new Report(solution, facts, tables, images, shown);
    }

    /** Returns these results with one more fact, or with another value for it. */
    public Report withFact(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(facts);
        more.put(key, value);
        return new Report(solution, more, tables, images, galleries);
    }

    /** Returns these results with other tables. */
    public Report withTables(List<ResultTable> others) {
        return new Report(solution, facts, others, images, galleries);
    }
}
