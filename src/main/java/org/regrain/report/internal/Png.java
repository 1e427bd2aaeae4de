package org.regrain.report.internal;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Previews as palette images. Nothing is drawn, so no font or display is needed. */
final class Png {
  /** The last entry of the palette, which is transparent. */
  private static final int MISSING = 255;

  private Png() {}

  static String dataUri(Preview preview, ColourScale scale) {
    int[] palette = new int[MISSING + 1];
    Arrays.setAll(palette, i -> i == MISSING ? 0 : scale.ramp().rgb(i / (MISSING - 1.0)));
    int width = preview.grid().columns();
    int height = preview.grid().rows();
    BufferedImage image =
        new BufferedImage(
            width,
            height,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(
                8, palette.length, palette, 0, false, MISSING, DataBuffer.TYPE_BYTE));
    int[] indices =
        Arrays.stream(preview.values())
            .mapToInt(
                v ->
                    Double.isNaN(v) ? MISSING : (int) Math.round(scale.position(v) * (MISSING - 1)))
            .toArray();
    image.getRaster().setPixels(0, 0, width, height, indices);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
