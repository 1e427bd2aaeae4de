package org.regrain.grid.internal;

import java.util.AbstractList;
import java.util.List;
import org.regrain.grid.Band;
import org.regrain.grid.Window;

/** Cuts an area into windows, row by row. The list is computed, so it takes no memory. */
public final class Tiling extends AbstractList<Window> {
  /** Cells in a window that is worth a task, and still fits a processor's cache. */
  private static final int PIECE = 512 * 512;

  private final Window area;
  private final int width;
  private final int height;
  private final int across;
  private final int size;

  private Tiling(Window area, int width, int height) {
    this.area = area;
    this.width = width;
    this.height = height;
    this.across = (area.width() - 1) / width + 1;
    this.size = Math.multiplyExact(across, (area.height() - 1) / height + 1);
  }

  /** Windows of this size, smaller at the far edges. */
  public static List<Window> of(Window area, int width, int height) {
    return new Tiling(area, width, height);
  }

  /** Windows of a moderate size that follow the band's own tiles or strips. */
  public static List<Window> of(Band band) {
    Window tile = band.tile();
    int width = Math.min(PIECE, tile.width() * Math.max(1, 512 / tile.width()));
    int fitting = PIECE / width;
    int height = fitting < tile.height() ? fitting : fitting / tile.height() * tile.height();
    return of(band.grid().bounds(), width, height);
  }

  @Override
  public Window get(int index) {
    int column = area.column() + index % across * width;
    int row = area.row() + index / across * height;
    return new Window(
        column,
        row,
        Math.min(width, area.endColumn() - column),
        Math.min(height, area.endRow() - row));
  }

  @Override
  public int size() {
    return size;
  }
}
