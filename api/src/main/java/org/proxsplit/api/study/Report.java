package org.proxsplit.api.study;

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
    /** Takes results with no images or charts. */
    public Report(Solution solution, Map<String, Object> facts, List<ResultTable> tables) {
        this(solution, facts, tables, List.of(), List::of);
    }

    /** Returns these results with charts. */
    public Report showing(Supplier<List<Gallery>> shown) {
        return new Report(solution, facts, tables, images, shown);
    }
}
