package org.proxsplit.runtime.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.proxsplit.api.input.HeapSpace;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.input.Wording;
import org.proxsplit.api.study.DataFile;

/** Reads lines such as {@code 1 3:0.5 7:2} as a sparse table. The label is the column y, and each other column is named by its index. */
final class Libsvm {
    /** A time of day would look like one pair, so one of the first lines must have two, or a value that no time has. */
    static final String START =
            "(?:#[^\\n]*+\\n|[-+.\\deE]++[ \\t]*+(?:\\d++:\\d\\d++)?\\s*?\\n){0,50}+[-+.\\deE]++(?:[ \\t]++qid:\\d++)?[ \\t]++\\d++:(?:[-+.\\deE]++[ \\t]++\\d++:|\\d\\s|-|\\d*+\\.)";

    private static final int MOST_FEATURES = 20_000_000;

    private Libsvm() {}

    static NamedMatrix read(DataFile file) throws IOException {
        if (!file.isTable()) {
            throw file.fatal(
                    0, "is a LIBSVM file, which holds the response too; give it as `data`, with `response: y`");
        }
        Triplets entries = new Triplets();
        int rows = 0;
        int least = 1;
        int most = 0;
        try (BufferedReader text = file.text()) {
            long line = 0;
            for (String next = text.readLine(); next != null; next = text.readLine()) {
                line++;
                StringTokenizer words =
                        new StringTokenizer(next.contains("#") ? next.substring(0, next.indexOf('#')) : next);
                if (!words.hasMoreTokens()) {
                    continue;
                }
                entries.add(rows, 0, number(words.nextToken(), line, file));
                for (int last = -1; words.hasMoreTokens(); ) {
                    String pair = words.nextToken();
                    int colon = pair.indexOf(':');
                    if (pair.startsWith("qid:")) {
                        continue;
                    }
                    double index = colon < 0 ? Double.NaN : NumberNotations.POINT.parse(pair.substring(0, colon));
                    if (!(index > last && index <= MOST_FEATURES && index % 1 == 0)) {
                        throw file.fatal(
                                line,
                                Wording.quote(pair)
                                        + " must be INDEX:VALUE, with whole indices that rise along the line to at most "
                                        + MOST_FEATURES);
                    }
                    last = (int) index;
                    least = Math.min(least, last);
                    most = Math.max(most, last);
                    entries.add(rows, last + 1, number(pair.substring(colon + 1), line, file));
                }
                rows++;
            }
        }
        HeapSpace.objection(200.0 * most).ifPresent(objection -> {
            throw file.fatal(0, "a table with so many columns " + objection);
        });
        List<String> names = Stream.concat(
                        Stream.of("y"), IntStream.rangeClosed(0, most).mapToObj(Integer::toString))
                .toList();
        boolean hasZero = least == 0;
        return new NamedMatrix(entries.compress(rows, names.size()), names)
                .select(IntStream.range(0, names.size())
                        .filter(j -> j != 1 || hasZero)
                        .toArray());
    }

    private static double number(String word, long line, DataFile file) {
        double value = word.contains(",") ? Double.NaN : NumberNotations.POINT.parse(word);
        if (Double.isNaN(value)) {
            file.fault(line, NumberNotations.complaint(word));
        }
        return value;
    }
}
