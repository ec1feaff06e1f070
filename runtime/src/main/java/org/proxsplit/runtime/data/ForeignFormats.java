package org.proxsplit.runtime.data;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;

/** Names the files that are not text, by their first bytes. */
final class ForeignFormats {
    /** Enough for the mark of a tar archive. */
    static final int HEAD = 264;

    private static final String UNPACK = "; unpack it, or pack it with gzip";
    private static final String EXPORT = "; export the table as CSV";

    private static final Map<String, String> BY_MARK = Map.ofEntries(
            Map.entry("PK\\x03\\x04", "a workbook or an archive, where a text is needed"),
            Map.entry("\\xd0\\xcf\\x11\\xe0", "an .xls workbook, or one with a password; save it as .xlsx or CSV"),
            Map.entry("BZh\\d1AY&SY", "compressed with bzip2" + UNPACK),
            Map.entry("\\xfd7zXZ\\x00", "compressed with xz" + UNPACK),
            Map.entry("\\x28\\xb5\\x2f\\xfd", "compressed with Zstandard" + UNPACK),
            Map.entry("7z\\xbc\\xaf", "a 7-Zip archive" + UNPACK),
            Map.entry("Rar!\\x1a", "a RAR archive" + UNPACK),
            Map.entry(".{257}ustar[\\x00 ]", "a tar archive; unpack it"),
            Map.entry("MATLAB \\d\\.\\d MAT-file", "a MATLAB file; save the matrix with writematrix as CSV"),
            Map.entry("\\x89HDF", "an HDF5 or NetCDF file" + EXPORT),
            Map.entry("CDF[\\x01\\x02\\x05]", "a NetCDF file" + EXPORT),
            Map.entry(
                    "PAR1\\x15",
                    "a Parquet file, for which no format is installed; add the plugin proxsplit-plugins-parquet"),
            Map.entry("ARROW1\\x00|FEA1\\x00", "an Arrow or Feather file; save it as Parquet or CSV"),
            Map.entry("SQLite format 3\\x00", "an SQLite database" + EXPORT),
            Map.entry("(RD[XA]\\d\\n)?X\\n\\x00\\x00", "an R data file; save the table with write.csv"),
            Map.entry("\\x80[\\x02-\\x05]", "a Python pickle; save the data with to_csv or numpy.save"),
            Map.entry("<stata_dta>", "a Stata file" + EXPORT),
            Map.entry("\\$FL[23]@", "an SPSS file" + EXPORT),
            Map.entry("\\x00{12}\\xc2\\xea\\x81|HEADER RECORD\\*{7}", "a SAS file" + EXPORT),
            Map.entry("%PDF-", "a PDF document" + EXPORT),
            Map.entry("\\xff\\xd8\\xff", "a JPEG image; save it as PNG"),
            Map.entry("GIF8[79]a|II\\*\\x00|MM\\x00\\*", "a GIF or TIFF image; save it as PNG"));

    private ForeignFormats() {}

    /** Refuses a file that is known to be no text. */
    static void requireText(byte[] head) throws IOException {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        for (Map.Entry<String, String> format : BY_MARK.entrySet()) {
            if (Pattern.compile(format.getKey(), Pattern.DOTALL).matcher(start).lookingAt()) {
                throw new IOException("it is " + format.getValue());
            }
        }
    }
}
