package org.regrain.geoserver;

import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import org.regrain.grid.Window;

/**
 * One band of an image, placed on a grid.
 *
 * @param left the image's x of the grid's first column
 * @param top the image's y of the grid's first row
 */
record Pixels(RenderedImage image, int band, int left, int top) {
  /** Fills the array with a window's stored values, and with NaN beyond the image. */
  void read(Window window, double[] values) {
    Arrays.fill(values, 0, window.size(), Double.NaN);
    Rectangle wanted =
        new Rectangle(window.column() + left, window.row() + top, window.width(), window.height());
    Rectangle area =
        wanted.intersection(
            new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight()));
    if (area.isEmpty()) {
      return;
    }
    double[] line = new double[area.width];
    for (int down = tileY(area.y); down <= tileY(area.y + area.height - 1); down++) {
      for (int across = tileX(area.x); across <= tileX(area.x + area.width - 1); across++) {
        java.awt.image.Raster tile = tile(across, down);
        Rectangle part = tile.getBounds().intersection(area);
        for (int y = part.y; y < part.y + part.height; y++) {
          tile.getSamples(part.x, y, part.width, 1, band, line);
          int start = (y - wanted.y) * wanted.width + part.x - wanted.x;
          System.arraycopy(line, 0, values, start, part.width);
        }
      }
    }
  }

  /** An image may decode on demand, and nothing promises that it can on two threads. */
  private java.awt.image.Raster tile(int across, int down) {
    synchronized (image) {
      return image.getTile(across, down);
    }
  }

  private int tileX(int x) {
    return Math.floorDiv(x - image.getTileGridXOffset(), image.getTileWidth());
  }

  private int tileY(int y) {
    return Math.floorDiv(y - image.getTileGridYOffset(), image.getTileHeight());
  }
}
