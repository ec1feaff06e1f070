package org.proxsplit.parquet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.proxsplit.api.input.InvalidInputException;
import org.proxsplit.api.plugin.Description;
import org.proxsplit.api.plugin.Plugin;
import org.proxsplit.api.plugin.Registry;
import org.proxsplit.api.study.DataFile;
import org.proxsplit.api.study.DataFormat;

/** Registers and is the data format {@code parquet}. */
public final class ParquetFormat implements Plugin, DataFormat {
    @Override
    public void register(Registry registry) {
        registry.add(DataFormat.class, this);
    }

    @Override
    public Description description() {
        return new Description(
                "parquet",
                "A table in Apache Parquet.",
                "",
                "Its files end in .parquet or .pq. They may be compressed with Snappy, gzip, Zstandard or LZ4. Nested columns are left out.",
                List.of());
    }

    @Override
    public List<String> endings() {
        return List.of(".parquet", ".pq");
    }

    @Override
    public boolean recognises(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith("PAR1\u0015");
    }

    @Override
    public void read(DataFile file) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new Codecs(file))
                .build();
        try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file.path()), options)) {
            ParquetRows rows = new ParquetRows(reader, file);
            file.give(rows.header(), rows.labels, rows);
        } catch (InvalidInputException refusal) {
            throw refusal;
        } catch (RuntimeException damaged) {
            // The library reports a damaged file by whatever exception it first runs into.
            throw new IOException("it is not a whole Parquet file, or is encrypted; save it again", damaged);
        }
    }
}
