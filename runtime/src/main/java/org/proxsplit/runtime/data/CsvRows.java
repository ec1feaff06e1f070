package org.proxsplit.runtime.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Arguments;

/** Splits a text into rows of trimmed cells. The delimiter is found from the first lines unless it is given. */
final class CsvRows implements RowSource {
    static final int MOST_COLUMNS = 2_000_000;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int SAMPLE_LINES = 60;
    private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([,;|\\t])\"?");

    private final char delimiter;
    private final long skipped;
    private final Iterator<CsvRecord> records;
    private final DataFaults dataFaults;
    private long line;

    CsvRows(BufferedReader text, Arguments options, DataFaults dataFaults) throws IOException {
        this.dataFaults = dataFaults;
        long lines = 0;
        while (lines < options.get(CsvOptions.SKIP) && text.readLine() != null) {
            lines++;
        }
        List<String> sample = sample(text);
        Matcher hint = EXCEL_HINT.matcher(sample.isEmpty() ? "" : sample.get(0));
        boolean hinted = hint.matches() && text.readLine() != null;
        dataFaults.leaveOut(lines, 0);
        skipped = lines + (hinted ? 1 : 0);
        delimiter = options.given(CsvOptions.DELIMITER)
                .map(name -> switch (name) {
                    case "tab" -> '\t';
                    case "space" -> ' ';
                    default -> name.charAt(0);
                })
                .orElseGet(() -> hinted
                        ? hint.group(1).charAt(0)
                        : Delimiters.of(
                                sample, options.given(CsvOptions.DECIMAL).orElse(".")));
        records = CsvReader.builder()
                .fieldSeparator(delimiter)
                .skipEmptyLines(false)
                .build(CsvRecordHandler.of(limits -> limits.maxFields(MOST_COLUMNS)), text)
                .iterator();
    }

    @Override
    public Kind kind() {
        return Kind.TEXT;
    }

    @Override
    public char delimiter() {
        return delimiter;
    }

    @Override
    public @Nullable Row next() throws IOException {
        CsvRecord record;
        try {
            if (!records.hasNext()) {
                return null;
            }
            record = records.next();
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        } catch (CsvParseException failure) {
            throw dataFaults.fatal(
                    line + 1,
                    "cannot be split into cells; look for a quote that is never closed,"
                            + " or use .npy or .mtx for more than " + MOST_COLUMNS + " columns");
        }
        line = skipped + record.getStartingLineNumber();
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (String field : record.getFields()) {
            if (delimiter != ' ' || !field.isEmpty()) {
                cells.add(FormulaEscape.unguarded(unquote(NumberNotations.trim(field))));
            }
        }
        return Row.trimmed(line, cells, cells.size(), false);
    }

    /** Quotes that follow a space are not seen by the CSV parser. */
    private static String unquote(String cell) {
        return cell.length() >= 2
                        && cell.startsWith("\"")
                        && cell.endsWith("\"")
                        && cell.indexOf('"', 1) == cell.length() - 1
                ? cell.substring(1, cell.length() - 1)
                : cell;
    }

    private static List<String> sample(BufferedReader text) throws IOException {
        char[] head = new char[SAMPLE_CHARACTERS];
        text.mark(head.length + 1);
        int length = 0;
        int read = 0;
        while (read >= 0 && length < head.length) {
            read = text.read(head, length, head.length - length);
            length += Math.max(0, read);
        }
        text.reset();
        return new String(head, 0, length).lines().limit(SAMPLE_LINES).toList();
    }
}
