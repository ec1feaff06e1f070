package org.proxsplit.app.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.proxsplit.api.input.Arguments;
import org.proxsplit.api.input.NamedMatrix;

/** Gives a file to the reader of its format. */
final class Formats {
    private Formats() {}

    static NamedMatrix matrix(Path file, Arguments options, Reading reading, Findings findings) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        if (name.endsWith(".png")) {
            return PngImage.read(file, findings);
        }
        if (name.endsWith(".npy")) {
            return NumpyArray.read(file, reading, findings);
        }
        return name.endsWith(".mtx")
                ? text(file, findings, text -> MatrixMarket.read(text, findings))
                : rows(file, options, findings, rows -> CsvMatrix.read(file, rows, options, reading, findings));
    }

    static <T> T rows(Path file, Arguments options, Findings findings, Workbook.Parser<T> parser) throws IOException {
        if (TextFiles.isZip(file)) {
            return Workbook.read(file, options, findings, parser);
        }
        if (options.given(CsvOptions.SHEET).isPresent()) {
            throw findings.fatal(0, "is no workbook, so it has no sheets; remove the key `sheet`");
        }
        return text(file, findings, text -> parser.parse(new CsvRows(text, options, findings)));
    }

    private static <T> T text(Path file, Findings findings, TextFiles.Parser<T> parser) throws IOException {
        return TextFiles.read(file, warning -> findings.warn(0, warning), text -> {
            findings.clear();
            return parser.parse(text);
        });
    }
}
