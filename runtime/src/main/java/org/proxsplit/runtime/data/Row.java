package org.proxsplit.runtime.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One row of a table, without its trailing empty cells.
 *
 * @param written its cells with those
 * @param isSum whether it holds a formula that adds up the cells above
 */
record Row(long line, List<String> cells, int written, boolean isSum) {
    /** A spreadsheet's errors are bad cells and not comments. Most end in ! or ?, and the others are "not available" in some language. */
    private static final Pattern ERROR =
            Pattern.compile("#(N/A.*|\\S+[!?]|NV|ND|\\p{Lu}[/.]\\p{Lu}\\.?|BRAK|SAKNAS|YOK|##+)");

    static Row blank(long line) {
        return new Row(line, List.of(), 0, false);
    }

    /** Takes cells that can be changed. Ctrl-Z ends the files of some old programs. */
    static Row trimmed(long line, List<String> cells, int written, boolean isSum) {
        while (!cells.isEmpty()
                && (cells.get(cells.size() - 1).isEmpty()
                        || cells.get(cells.size() - 1).equals("\u001a"))) {
            cells.remove(cells.size() - 1);
        }
        return new Row(line, cells, written, isSum);
    }

    /** Returns how many cells at its start are empty. */
    int margin() {
        return (int) cells.stream().takeWhile(String::isEmpty).count();
    }

    int filled() {
        return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    Row without(int margin) {
        return margin == 0 || margin() < margin
                ? this
                : new Row(line, cells.subList(margin, cells.size()), written - margin, isSum);
    }

    Row before(int column) {
        return cells.size() <= column ? this : trimmed(line, new ArrayList<>(cells.subList(0, column)), column, isSum);
    }

    boolean isBlank() {
        return cells.isEmpty();
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(NumberNotations::isNumber);
    }

    boolean startsWithHash() {
        return cell(0).startsWith("#");
    }

    static boolean isError(String cell) {
        return cell.startsWith("#") && ERROR.matcher(cell).matches();
    }
}
