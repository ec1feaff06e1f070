package org.proxsplit.runtime.data;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.ejml.data.DMatrixRMaj;
import org.proxsplit.api.input.NamedMatrix;
import org.proxsplit.api.study.DataFile;

/** Reads a PNG image as grey levels from 0 to 1. The samples are taken as they are stored, with no gamma correction. */
final class PngImage {
    private static final long MOST_PIXELS = 50_000_000;

    /** The luma weights of ITU-R BT.601. */
    private static final double[] LUMA = {0.299, 0.587, 0.114};

    private PngImage() {}

    static NamedMatrix read(DataFile file) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        try (InputStream bytes = file.bytes();
                ImageInputStream stream = new MemoryCacheImageInputStream(bytes)) {
            reader.setInput(stream, true, true);
            if ((long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS) {
                throw file.fatal(0, "has more than " + MOST_PIXELS + " pixels; scale it down");
            }
            // The decoded image takes up to as much again.
            file.requireRoom(reader.getHeight(0), reader.getWidth(0), 2);
            return grey(reader.read(0), file);
        } catch (javax.imageio.IIOException broken) {
            if (broken.getCause() instanceof OutOfMemoryError shortage) {
                throw shortage;
            }
            throw file.fatal(0, "is not a whole PNG image; save it again as one");
        } finally {
            reader.dispose();
        }
    }

    private static NamedMatrix grey(BufferedImage image, DataFile file) {
        DMatrixRMaj levels = new DMatrixRMaj(image.getHeight(), image.getWidth());
        boolean isColoured = false;
        double[] rgb = new double[4];
        for (int i = 0; i < levels.numRows; i++) {
            for (int j = 0; j < levels.numCols; j++) {
                readPixel(image, j, i, rgb);
                boolean isGrey = rgb[0] == rgb[1] && rgb[1] == rgb[2];
                levels.set(i, j, isGrey ? rgb[0] : LUMA[0] * rgb[0] + LUMA[1] * rgb[1] + LUMA[2] * rgb[2]);
                isColoured |= !isGrey;
            }
        }
        if (isColoured) {
            file.warn(
                    0,
                    "is in colour, and was read as grey; to keep the colours, give each channel as an image of its own");
        }
        return new NamedMatrix(levels, List.of());
    }

    private static void readPixel(BufferedImage image, int x, int y, double[] rgb) {
        image.getRaster().getPixel(x, y, rgb);
        if (image.getColorModel() instanceof IndexColorModel palette) {
            int index = (int) rgb[0];
            rgb[0] = palette.getRed(index) / 255.0;
            rgb[1] = palette.getGreen(index) / 255.0;
            rgb[2] = palette.getBlue(index) / 255.0;
            return;
        }
        double white = (1 << image.getSampleModel().getSampleSize(0)) - 1;
        boolean hasColours = image.getColorModel().getNumColorComponents() > 1;
        for (int band = 2; band >= 0; band--) {
            rgb[band] = rgb[hasColours ? band : 0] / white;
        }
    }
}
