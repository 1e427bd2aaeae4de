package org.regrain.io.raster.internal;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStreamImpl;
import org.regrain.grid.Window;

/** Decodes one-bit CCITT blocks with GeoTools' TIFF codec, imageio-ext. */
final class FaxBlocks implements ForeignBlocks {
  private final Source source;
  private final int index;
  private final Layout layout;

  /** 1 where 0 is white: imageio-ext then inverts the bits, to make a picture. */
  private final int inverted;

  private final Queue<ImageReader> idle = new ConcurrentLinkedQueue<>();

  FaxBlocks(Directory image, Layout layout) throws IOException {
    this.source = image.source();
    this.index = image.index();
    this.layout = layout;
    this.inverted = image.integer(Tag.PHOTOMETRIC, 1) == 0 ? 1 : 0;
  }

  @Override
  public void decode(int block, byte[] plain) throws IOException {
    Window cells = layout.cells(block);

    try {
      ImageReader reader = idle.poll();
      if (reader == null) {
        reader = new TIFFImageReaderSpi().createReaderInstance();
        reader.setInput(new Input(source));
      }
      ImageReadParam region = reader.getDefaultReadParam();
      region.setSourceRegion(
          new Rectangle(cells.column(), cells.row(), cells.width(), cells.height()));
      store(reader.read(index, region).getRaster(), plain);
      idle.add(reader);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException("its CCITT data are corrupt", e);
    }
  }

  private void store(Raster pixels, byte[] plain) {
    int[] bits = new int[pixels.getWidth()];
    Arrays.fill(plain, (byte) 0);
    for (int row = 0; row < pixels.getHeight(); row++) {
      pixels.getSamples(0, row, bits.length, 1, 0, bits);
      for (int i = 0; i < bits.length; i++) {
        plain[row * layout.rowBytes() + i / 8] |= (byte) ((bits[i] ^ inverted) << (7 - i % 8));
      }
    }
  }

  private static final class Input extends ImageInputStreamImpl {
    private final Source source;

    Input(Source source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int wanted) throws IOException {
      bitOffset = 0;
      int count = (int) Math.min(wanted, source.size() - streamPos);
      if (count <= 0) {
        return wanted == 0 ? 0 : -1;
      }
      source.read(streamPos, into, offset, count);
      streamPos += count;
      return count;
    }

    @Override
    public long length() {
      return source.size();
    }
  }
}
