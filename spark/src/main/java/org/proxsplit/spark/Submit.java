package org.proxsplit.spark;

import java.util.stream.Stream;
import org.proxsplit.api.plugin.Internal;

/** What {@code spark-submit} runs: the usual command line, in which {@code solve} takes the master that was submitted to. */
@Internal
public final class Submit {
    private Submit() {}

    /** Runs one command and exits. */
    public static void main(String[] arguments) {
        String master = System.getProperty("spark.master");
        boolean solves = master != null && arguments.length > 0 && arguments[0].equals("solve");
        org.proxsplit.app.cli.Main.main(
                solves
                        ? Stream.concat(
                                        Stream.of("solve", "--spark", master),
                                        Stream.of(arguments).skip(1))
                                .toArray(String[]::new)
                        : arguments);
    }
}
