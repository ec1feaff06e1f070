package org.proxsplit.runtime.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.proxsplit.api.input.DataFolder;
import org.proxsplit.api.input.Fault;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.input.Wording;

/** A folder of plain CSV files, in which nothing is guessed. */
record PlainFolder(String key, Path folder, Consumer<Path> reads, Consumer<Fault> warnings) implements DataFolder {
    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");

    @Override
    public List<String> files() {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isRegularFile)
                    .map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw new InvalidInputException(Fault.at(key, "cannot read " + folder + ": " + TextFiles.reason(failure)));
        }
    }

    @Override
    public String place() {
        return folder.toString();
    }

    @Override
    public Records table(String file, IntPredicate isNumeric) {
        Path path = folder.resolve(file);
        DataFaults faults = new DataFaults(key, path.toString());
        try {
            Records table = TextFiles.read(path, warning -> faults.warn(0, warning), text -> {
                faults.clear();
                try {
                    return parse(
                            CsvReader.builder()
                                    .build(CsvRecordHandler.of(limits -> limits.maxFields(CsvRows.MOST_COLUMNS)), text)
                                    .iterator(),
                            isNumeric,
                            faults);
                } catch (UncheckedIOException failure) {
                    throw Objects.requireNonNull(failure.getCause());
                }
            });
            reads.accept(path);
            faults.warnings().forEach(warnings);
            return table;
        } catch (IOException failure) {
            throw faults.fatal(0, "cannot be read: " + TextFiles.reason(failure));
        } catch (CsvParseException failure) {
            throw faults.fatal(0, "cannot be split into cells; look for a quote that is never closed");
        }
    }

    private Records parse(Iterator<CsvRecord> records, IntPredicate isNumeric, DataFaults faults) {
        if (!records.hasNext()) {
            throw faults.fatal(0, "is empty; give it a header, or remove it");
        }
        CsvRecord header = records.next();
        List<String> names = header.getFields();
        if (names.size() == 1 && names.get(0).matches("(?s).*[;\t|].*")) {
            throw faults.fatal(
                    header.getStartingLineNumber(),
                    "is not separated by commas; save it with commas and decimal points");
        }
        List<List<String>> texts =
                names.stream().<List<String>>map(name -> new ArrayList<>()).toList();
        List<DoubleList> numbers = names.stream().map(name -> new DoubleList()).toList();
        DoubleList lines = new DoubleList();
        lines.add((double) header.getStartingLineNumber());
        int rows = 0;
        while (records.hasNext()) {
            CsvRecord row = records.next();
            long line = row.getStartingLineNumber();
            if (row.getFields().stream().allMatch(String::isBlank)) {
                continue;
            }
            if (row.getFieldCount() != names.size()) {
                throw faults.fatal(
                        line,
                        "the row has %s, but the header has %d; give every row a cell for each column"
                                .formatted(Wording.count(row.getFieldCount(), "cell"), names.size()));
            }
            for (int j = 0; j < names.size(); j++) {
                if (isNumeric.test(j)) {
                    numbers.get(j).add(number(row.getField(j).strip(), names.get(j), line, faults));
                } else {
                    texts.get(j).add(row.getField(j));
                }
            }
            lines.add((double) line);
            rows++;
        }
        faults.requireNone();
        return new Records(
                key,
                names,
                rows,
                texts,
                numbers.stream().map(DoubleList::toArray).toList(),
                row -> faults.place((long) lines.get(row + 1)));
    }

    private static double number(String cell, String column, long line, DataFaults faults) {
        double value = cell.isEmpty() || cell.contains(",") ? Double.NaN : NumberNotations.POINT.parse(cell);
        if (!Double.isNaN(value) || cell.isEmpty() || cell.equalsIgnoreCase("nan")) {
            return value;
        }
        if (INFINITY.matcher(cell).matches()) {
            return cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        faults.fault(
                line, "column " + Wording.quote(column) + ": " + Wording.quote(cell) + " is not a number; correct it");
        return Double.NaN;
    }
}
