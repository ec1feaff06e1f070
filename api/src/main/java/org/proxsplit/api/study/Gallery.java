package org.proxsplit.api.study;

import java.util.List;

/**
 * A titled group of charts and images in {@code report.html}. Give all the points: the application thins them to what can be seen.
 *
 * @param note a sentence on how to read them, or empty
 * @param images each under its name
 */
public record Gallery(String title, String note, List<Chart> charts, List<ResultImage> images) {
    /** Takes charts alone. */
    public Gallery(String title, String note, List<Chart> charts) {
        this(title, note, charts, List.of());
    }
}
