package org.proxsplit.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.proxsplit.api.study.DataFile;

/** Unpacks pages without Hadoop or native code. */
record Codecs(DataFile file) implements CompressionCodecFactory {
    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("files are only read");
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                return codec == CompressionCodecName.UNCOMPRESSED || size == 0
                        ? page
                        : BytesInput.from(unpacked(codec, page.toInputStream().readAllBytes(), size));
            }

            @Override
            public void decompress(ByteBuffer page, int length, ByteBuffer out, int size) throws IOException {
                byte[] packed = new byte[length];
                page.get(packed);
                out.put(decompress(BytesInput.from(packed), size)
                        .toInputStream()
                        .readAllBytes());
            }

            @Override
            public void release() {}
        };
    }

    private byte[] unpacked(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        file.requireRoom(size / Double.BYTES, 1, 2);
        byte[] page = new byte[size];
        int length = switch (codec) {
            case GZIP -> new GZIPInputStream(new ByteArrayInputStream(packed)).readNBytes(page, 0, size);
            case SNAPPY -> unpack(new SnappyDecompressor(), packed, page);
            case ZSTD -> unpack(new ZstdDecompressor(), packed, page);
            case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, page);
            default -> throw file.fatal(0, "is compressed with " + codec + "; save it with snappy, zstd or gzip");
        };
        if (length != size) {
            throw new IOException("a page is shorter than it says; save the file again");
        }
        return page;
    }

    private static int unpack(Decompressor codec, byte[] packed, byte[] page) {
        return codec.decompress(packed, 0, packed.length, page, 0, page.length);
    }

    @Override
    public void release() {}
}
