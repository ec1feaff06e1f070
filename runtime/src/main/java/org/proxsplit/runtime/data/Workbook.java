package org.proxsplit.runtime.data;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.Wording;

/** Reads one sheet of an .xlsx file as rows of texts. Numbers are as stored, not as shown, and dates are in ISO form. */
final class Workbook implements RowSource {
    static final String DAMAGED = "it is not a whole .xlsx workbook; save it again, or save the sheet as CSV";

    private static final int MOST_COLUMNS = 16_384;
    private static final int SECONDS = 86_400;

    /** A sum or mean of a table's column, or of a range within one column, whose letters and last row are the groups. */
    private static final Pattern SUM = Pattern.compile(
            "(?i)=?(?:SUBTOTAL\\(\\d+,[^()]*\\[.*]\\)|(?:SUM\\(|AVERAGE\\(|SUBTOTAL\\(\\d+,)\\$?([A-Z]+)\\$?\\d+:\\$?\\1\\$?(\\d{1,9})\\))");

    private final WorkbookParts book;
    private final XMLStreamReader xml;
    private final long skipped;
    private final boolean showsTimes;
    private final DataFaults dataFaults;
    private long line;
    private long read;
    private @Nullable Row waiting;

    /** In the row that is being read, the cells with a number and those with a sum. */
    private int numbers;

    private int sums;

    private Workbook(WorkbookParts book, InputStream sheet, long skipped, boolean showsTimes, DataFaults dataFaults)
            throws IOException, XMLStreamException {
        this.book = book;
        this.dataFaults = dataFaults;
        this.skipped = skipped;
        this.showsTimes = showsTimes;
        xml = WorkbookParts.parser(sheet);
        line = skipped;
    }

    /** Takes whether a time of day is a text, rather than a share of a day. */
    static <T> T read(
            Archive archive,
            Arguments options,
            boolean showsTimes,
            DataFaults dataFaults,
            FileFormats.RowParser<T> parser)
            throws IOException {
        try {
            WorkbookParts book = new WorkbookParts(archive);
            try (InputStream sheet =
                    archive.open(sheet(archive, book, options, dataFaults).part())) {
                dataFaults.leaveOut(options.get(CsvOptions.SKIP), 0);
                return parser.parse(new Workbook(book, sheet, options.get(CsvOptions.SKIP), showsTimes, dataFaults));
            }
        } catch (XMLStreamException damaged) {
            throw failure(damaged);
        }
    }

    private static IOException failure(Exception damaged) {
        return damaged instanceof XMLStreamException xml
                        && xml.getNestedException() instanceof DecompressionLimit.Excessive bomb
                ? bomb
                : new IOException(DAMAGED, damaged);
    }

    /** Unless the user names one, it is the first with a number, since those before it are notes. */
    private static WorkbookParts.Sheet sheet(
            Archive archive, WorkbookParts book, Arguments options, DataFaults dataFaults)
            throws IOException, XMLStreamException {
        if (book.sheets.isEmpty()) {
            throw new IOException(DAMAGED);
        }
        Optional<String> wanted = options.given(CsvOptions.SHEET)
                .flatMap(names -> names.stream().findFirst())
                .map(String::strip);
        if (wanted.isPresent()) {
            return book.sheets.stream()
                    .filter(sheet -> sheet.name().strip().equalsIgnoreCase(wanted.get()))
                    .findFirst()
                    .orElseThrow(() -> dataFaults.fatal(
                            0,
                            "has no sheet " + Wording.quote(wanted.get()) + "; "
                                    + Wording.suggestion(
                                            wanted.get(),
                                            book.sheets.stream()
                                                    .map(WorkbookParts.Sheet::name)
                                                    .toList())));
        }
        List<WorkbookParts.Sheet> filled = new ArrayList<>();
        List<WorkbookParts.Sheet> numeric = new ArrayList<>();
        for (WorkbookParts.Sheet sheet :
                book.sheets.stream().filter(WorkbookParts.Sheet::isVisible).toList()) {
            try (InputStream in = archive.open(sheet.part())) {
                Workbook rows = new Workbook(book, in, 0, false, new DataFaults("", ""));
                boolean isFilled = false;
                for (Row row = rows.next(); row != null && !numeric.contains(sheet); row = rows.next()) {
                    isFilled |= !row.isBlank();
                    if (row.hasNumber()) {
                        numeric.add(sheet);
                    }
                }
                if (isFilled) {
                    filled.add(sheet);
                }
            }
        }
        WorkbookParts.Sheet chosen = Stream.of(numeric, filled, book.sheets)
                .flatMap(List::stream)
                .findFirst()
                .orElseThrow();
        if (filled.size() > 1) {
            dataFaults.warnOfChoice(
                    0,
                    "has %d sheets, of which %s was read; the others are %s; to choose, %s"
                            .formatted(
                                    filled.size(),
                                    Wording.quote(chosen.name()),
                                    filled.stream()
                                            .filter(sheet -> !sheet.equals(chosen))
                                            .map(sheet -> Wording.quote(sheet.name()))
                                            .collect(Collectors.joining(", ")),
                                    dataFaults.withOption("sheet: " + Wording.yaml(chosen.name()))));
        }
        return chosen;
    }

    @Override
    public Kind kind() {
        return Kind.SHEET;
    }

    /** A sheet leaves out its empty rows, and one blank row stands for each gap. */
    @Override
    public @Nullable Row next() throws IOException {
        try {
            while (waiting == null || waiting.line() <= skipped) {
                waiting = readRow();
                if (waiting == null) {
                    return null;
                }
            }
        } catch (XMLStreamException | DateTimeException | NumberFormatException | IndexOutOfBoundsException damaged) {
            throw failure(damaged);
        }
        if (waiting.line() > line + 1) {
            line = waiting.line() - 1;
            return Row.blank(line);
        }
        Row row = waiting;
        waiting = null;
        line = row.line();
        return row;
    }

    /** A row or cell without an address follows the one before it. */
    private @Nullable Row readRow() throws XMLStreamException {
        while (!(xml.isStartElement() && xml.getLocalName().equals("row"))) {
            if (!xml.hasNext()) {
                return null;
            }
            xml.next();
        }
        String number = WorkbookParts.attribute(xml, "r");
        read = number.isEmpty() ? read + 1 : Long.parseLong(number);
        List<String> cells = new ArrayList<>();
        numbers = 0;
        sums = 0;
        while (!(xml.next() == XMLStreamConstants.END_ELEMENT
                && xml.getLocalName().equals("row"))) {
            if (xml.isStartElement() && xml.getLocalName().equals("c")) {
                String address = WorkbookParts.attribute(xml, "r");
                int column = address.isEmpty() ? cells.size() : Objects.checkIndex(column(address), MOST_COLUMNS);
                while (cells.size() <= column) {
                    cells.add("");
                }
                cells.set(column, NumberNotations.trim(readCell(address, column)));
            }
        }
        return Row.trimmed(read, cells, MOST_COLUMNS, sums > 0 && 2 * sums > numbers);
    }

    private static int column(String address) {
        int column = 0;
        for (int k = 0; k < Math.min(4, address.length()) && Character.isLetter(address.charAt(k)); k++) {
            column = 26 * column + (address.charAt(k) & 31);
        }
        return column - 1;
    }

    private String readCell(String address, int column) throws XMLStreamException {
        String type = WorkbookParts.attribute(xml, "t");
        String style = WorkbookParts.attribute(xml, "s");
        String value = "";
        boolean hasFormula = false;
        while (!(xml.next() == XMLStreamConstants.END_ELEMENT
                && xml.getLocalName().equals("c"))) {
            switch (xml.isStartElement() ? xml.getLocalName() : "") {
                case "v" -> value = xml.getElementText();
                case "is" -> value = WorkbookParts.richText(xml);
                case "f" -> {
                    hasFormula = true;
                    sums += isSum(xml.getElementText(), column) ? 1 : 0;
                }
                default -> {}
            }
        }
        if (value.isEmpty()) {
            if (hasFormula && !type.equals("str")) {
                dataFaults.fault(
                        read,
                        "the formula in cell " + address
                                + " has no saved value; open the workbook in a spreadsheet program and save it, or type the value");
            }
            return "";
        }
        return switch (type) {
            case "s" -> book.strings.get(Integer.parseInt(value.strip()));
            case "b" -> value.matches("1|true") ? "TRUE" : "FALSE";
            case "d" -> value.replaceFirst("T00:00(:00(\\.0*)?)?Z?$", "").replace('T', ' ');
            case "", "n" -> shown(value, style.isEmpty() ? 0 : Integer.parseInt(style));
            default -> value;
        };
    }

    /** A formula that is shared along a row is written only in its first cell. */
    private boolean isSum(String formula, int column) {
        Matcher range = SUM.matcher(formula);
        return formula.isEmpty()
                ? sums > 0
                : range.matches()
                        && (range.group(1) == null
                                || (column(range.group(1)) == column && Long.parseLong(range.group(2)) < read));
    }

    private String shown(String stored, int style) {
        numbers++;
        double value = JavaDoubleParser.parseDouble(stored);
        WorkbookParts.Style shown = style < book.styles.size() ? book.styles.get(style) : WorkbookParts.Style.NUMBER;
        long seconds = Math.round(value * SECONDS);
        if (shown == WorkbookParts.Style.TIME && showsTimes && value >= 0 && value <= 1) {
            return String.format(Locale.ROOT, "%02d:%02d", seconds / 3600, seconds / 60 % 60);
        }
        if (shown != WorkbookParts.Style.DATE && !(shown == WorkbookParts.Style.TIME && showsTimes)) {
            return value % 1 == 0 && Math.abs(value) < 1e15 ? Long.toString((long) value) : stored;
        }
        // The count from 1900 has a 29 February in that year.
        LocalDateTime time = (book.countsFrom1904
                        ? LocalDate.of(1904, 1, 1)
                        : LocalDate.of(1899, 12, value < 61 ? 31 : 30))
                .atStartOfDay()
                .plusSeconds(seconds);
        return seconds % SECONDS == 0
                ? time.toLocalDate().toString()
                : time.toString().replace('T', ' ');
    }
}
