package org.proxsplit.app.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.proxsplit.api.study.ResultImage;

/** Writes an image with 256 grey levels. */
public final class PngWriter {
    private PngWriter() {}

    /** Returns the content of the file. */
    public static byte[] bytes(ResultImage image) {
        BufferedImage grey =
                new BufferedImage(image.shape().columns(), image.shape().rows(), BufferedImage.TYPE_BYTE_GRAY);
        int[] levels = Arrays.stream(image.values())
                .mapToInt(value -> (int) Math.round(255 * Math.max(0, Math.min(1, value))))
                .toArray();
        grey.getRaster().setPixels(0, 0, grey.getWidth(), grey.getHeight(), levels);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(grey, "png", stream);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }
}
