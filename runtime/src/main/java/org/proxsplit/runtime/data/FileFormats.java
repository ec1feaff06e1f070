package org.proxsplit.runtime.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Records;
import org.proxsplit.api.study.DataFormat;

/** Gives a file to the reader of its format: the one that claims its ending or knows its first bytes, or else that of workbooks, archives or texts. */
record FileFormats(List<DataFormat> formats) {
    private static final int HEAD = 4096;
    private static final Pattern NO_TABLE = Pattern.compile(
            "(?i)(.*/)?(readme|licen[cs]e|notice|changes|citation)[^/]*|.*\\.(md|pdf|html?|docx?|names|json|ya?ml|xml)");

    /** Reads a table from its rows. */
    @FunctionalInterface
    interface RowParser<T> {
        T parse(RowSource rows) throws IOException;
    }

    /** Makes a result of a file's content, in either of the forms that it may have. */
    interface Reading<T> {
        T ofRows(Path file, RowSource rows) throws IOException;

        T ofMatrix(NamedMatrix matrix) throws IOException;
    }

    LabelledMatrix matrix(Path file, Arguments options, MatrixPurpose purpose, DataFaults dataFaults)
            throws IOException {
        return read(
                file,
                options,
                purpose == MatrixPurpose.TABLE ? TableUse.TABLE : TableUse.MATRIX,
                dataFaults,
                true,
                new Reading<LabelledMatrix>() {
                    @Override
                    public LabelledMatrix ofRows(Path own, RowSource rows) throws IOException {
                        return CsvMatrix.read(own, rows, options, purpose, dataFaults);
                    }

                    @Override
                    public LabelledMatrix ofMatrix(NamedMatrix matrix) {
                        return new LabelledMatrix(GivenMatrix.checked(matrix, options, purpose, dataFaults));
                    }
                });
    }

    Records table(Path file, Arguments options, TableUse use, DataFaults dataFaults, RowParser<Records> parser)
            throws IOException {
        return read(file, options, use, dataFaults, true, new Reading<Records>() {
            @Override
            public Records ofRows(Path own, RowSource rows) throws IOException {
                return parser.parse(rows);
            }

            @Override
            public Records ofMatrix(NamedMatrix matrix) throws IOException {
                return parser.parse(GivenMatrix.rowsOf(matrix, dataFaults));
            }
        });
    }

    /** Returns the format with the longest ending that fits. Of equals, a plugin's goes before a bundled one. */
    Optional<DataFormat> claiming(Path file) {
        String name =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        ToIntFunction<DataFormat> fit = format -> format.endings().stream()
                .filter(ending -> name.endsWith(ending.toLowerCase(Locale.ROOT)))
                .mapToInt(String::length)
                .max()
                .orElse(0);
        return formats.stream()
                .filter(format -> fit.applyAsInt(format) > 0)
                .max(Comparator.comparingInt(fit).thenComparing(format -> !BundledFormats.ALL.contains(format)));
    }

    private <T> T read(
            Path file, Arguments options, TableUse use, DataFaults dataFaults, boolean mayUnpack, Reading<T> reading)
            throws IOException {
        byte[] head = TextFiles.head(file, HEAD);
        Optional<DataFormat> format = claiming(file)
                .or(() -> formats.stream()
                        .filter(each -> each.recognises(head.clone()))
                        .findFirst());
        try (FormatInput<T> input = new FormatInput<>(file, options, use != TableUse.MATRIX, dataFaults, reading)) {
            if (format.isEmpty() && TextFiles.startsWith(head, 'P', 'K', 3, 4)) {
                try (Archive archive = new Archive(input.path())) {
                    if (archive.has("mimetype") || archive.has("xl/workbook.bin")) {
                        throw new IOException("it is "
                                + (archive.has("mimetype") ? "an OpenDocument file" : "a binary .xlsb workbook")
                                + "; save it as .xlsx or CSV");
                    }
                    if (archive.has("[Content_Types].xml") || archive.has("xl/workbook.xml")) {
                        return Workbook.read(
                                archive,
                                options,
                                use == TableUse.RECORDS,
                                dataFaults,
                                rows -> reading.ofRows(file, rows));
                    }
                    if (!mayUnpack) {
                        throw new IOException("it is an archive within an archive; unpack it");
                    }
                    List<String> tables = archive.names().stream()
                            .filter(name -> options.given(CsvOptions.PART).isPresent()
                                    || !NO_TABLE.matcher(name).matches())
                            .toList();
                    String part = input.choose(tables);
                    try (InputStream in = archive.open(part)) {
                        return read(input.copyOf(in, part), options, use, dataFaults, false, reading);
                    }
                }
            }
            if (options.given(CsvOptions.SHEET).isPresent()) {
                throw dataFaults.fatal(0, "is no workbook, so it has no sheets; remove the key `sheet`");
            }
            return format.isPresent()
                    ? input.readBy(format.get())
                    : TextFiles.read(file, warning -> dataFaults.warn(0, warning), text -> {
                        dataFaults.clear();
                        return reading.ofRows(file, new CsvRows(text, options, dataFaults));
                    });
        }
    }
}
