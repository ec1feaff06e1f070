package org.proxsplit.runtime.data;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.study.DataFile;
import org.proxsplit.api.study.DataFormat;

/** Registers the formats of data that need no further library. */
public final class BundledFormats implements Plugin {
    static final List<DataFormat> ALL = List.of(
            new Format(
                    "mtx",
                    "A matrix in the Matrix Market format.",
                    List.of(".mtx"),
                    "(?i)%%MatrixMarket",
                    MatrixMarket::read),
            new Format("npy", "One array of NumPy.", List.of(".npy"), "\\x93NUMPY", NumpyArray::read),
            new Format(
                    "npz",
                    "Arrays of NumPy, or a sparse matrix of SciPy.",
                    List.of(".npz"),
                    "PK\\x03\\x04.{26}\\w+\\.npy",
                    NumpyArchive::read),
            new Format("png", "An image, as grey levels from 0 to 1.", List.of(".png"), "\\x89PNG", PngImage::read),
            new Format(
                    "libsvm",
                    "Sparse rows with their labels, as LIBSVM and SVMlight write them.",
                    List.of(".svm", ".libsvm", ".svmlight"),
                    Libsvm.START,
                    Libsvm::read));

    @FunctionalInterface
    private interface Parser {
        NamedMatrix read(DataFile file) throws IOException;
    }

    /** Its start is a pattern for its first bytes. */
    private record Format(String name, String summary, List<String> endings, String start, Parser parser)
            implements DataFormat {
        @Override
        public Description description() {
            return new Description(
                    name, summary, "", "Its files end in " + String.join(" or ", endings) + ".", List.of());
        }

        @Override
        public boolean recognises(byte[] head) {
            return Pattern.compile(start, Pattern.DOTALL)
                    .matcher(new String(head, StandardCharsets.ISO_8859_1))
                    .lookingAt();
        }

        @Override
        public void read(DataFile file) throws IOException {
            file.give(parser.read(file));
        }
    }

    @Override
    public void register(Registry registry) {
        ALL.forEach(format -> registry.add(DataFormat.class, format));
    }
}
