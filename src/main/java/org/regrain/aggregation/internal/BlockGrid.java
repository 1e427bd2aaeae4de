package org.regrain.aggregation.internal;

import java.io.Serializable;
import org.regrain.InputException;
import org.regrain.grid.Band;
import org.regrain.grid.Grid;
import org.regrain.grid.Window;
import org.regrain.grid.internal.Ground;
import org.regrain.grid.internal.Target;

/** A coarse grid, and where its blocks lie among the cells of a fine one. */
public final class BlockGrid implements Serializable {
  private static final long serialVersionUID = 1;

  /** How far, in cells, the far corner of a grid may stray before it counts as turned. */
  private static final double PARALLEL = 1e-3;

  private static final int WINDOW_CELLS = 2048;
  private static final int MOST_WINDOW_BLOCKS = 512;

  final Spans columns;
  final Spans rows;
  private final Grid fine;
  private final Grid coarse;

  private BlockGrid(Grid fine, Grid coarse, Spans columns, Spans rows) {
    this.fine = fine;
    this.coarse = coarse;
    this.columns = columns;
    this.rows = rows;
  }

  /** Blocks from the band's first corner, with partial ones at the far edges. */
  public static BlockGrid of(Band band, Target target) {
    Grid fine = band.grid();
    refuseFiner(band, target);
    Grid coarse = fine.coarsened(target.columnFactor(), target.rowFactor());
    return new BlockGrid(
        fine,
        coarse,
        Spans.of(0, target.columnFactor(), coarse.columns(), fine.columns()),
        Spans.of(0, target.rowFactor(), coarse.rows(), fine.rows()));
  }

  /**
   * The cells of another grid in the same CRS, whose axes are parallel to the band's.
   *
   * @param name what messages call that grid
   */
  public static BlockGrid onto(Band band, Grid coarse, String name) {
    Grid fine = band.grid();
    double[] corner = position(fine, coarse, 0, 0);
    double[] alongRow = position(fine, coarse, coarse.columns(), 0);
    double[] downColumn = position(fine, coarse, 0, coarse.rows());
    if (Math.abs(alongRow[1] - corner[1]) + Math.abs(downColumn[0] - corner[0]) > PARALLEL) {
      throw new InputException(
          name + " is turned against " + band.source() + ". Align them first, with gdalwarp.");
    }
    double across = (alongRow[0] - corner[0]) / coarse.columns();
    double down = (downColumn[1] - corner[1]) / coarse.rows();
    refuseFiner(band, new Target(name, Math.abs(across), Math.abs(down)));
    Spans columns = Spans.of(corner[0], across, coarse.columns(), fine.columns());
    Spans rows = Spans.of(corner[1], down, coarse.rows(), fine.rows());
    if (!columns.meetsRaster() || !rows.meetsRaster()) {
      throw new InputException(
          name + " does not overlap " + band.source() + ". Check the extent and CRS of each.");
    }
    return new BlockGrid(fine, coarse, columns, rows);
  }

  private static double[] position(Grid fine, Grid coarse, int column, int row) {
    double x = coarse.x(column, row);
    double y = coarse.y(column, row);
    return new double[] {fine.column(x, y), fine.row(x, y)};
  }

  private static void refuseFiner(Band band, Target target) {
    if (target.isFiner()) {
      throw new InputException(
          (band.source() + " has " + band.grid() + ", and averaging cannot make them smaller.")
              + " Choose a larger size, or use 'predict' or 'variance-map' for a finer one.");
    }
  }

  /** Without the blocks that reach beyond the fine grid. */
  public BlockGrid trimmed(String source) {
    Spans across = inside(columns, source);
    Spans down = inside(rows, source);
    Window kept =
        new Window(dropped(columns, across), dropped(rows, down), across.blocks(), down.blocks());
    return new BlockGrid(fine, coarse.window(kept), across, down);
  }

  private Spans inside(Spans all, String source) {
    double first = Math.max(0, Math.ceil((-all.offset() - Spans.ON_EDGE) / all.step()));
    double end =
        Math.min(
            all.blocks(), Math.floor((all.cells() - all.offset() + Spans.ON_EDGE) / all.step()));
    if (end <= first) {
      throw new InputException(
          source + " has " + fine + ", which fill no whole block. Choose a smaller size.");
    }
    return new Spans(
        all.edge((int) first), all.step(), (int) (end - first), all.cells(), all.reversed());
  }

  /** How many blocks were dropped from the start of the output. */
  private static int dropped(Spans all, Spans kept) {
    int below = (int) Math.round((kept.offset() - all.offset()) / all.step());
    return all.lowest(below, kept.blocks());
  }

  /** The coarse grid. */
  public Grid grid() {
    return coarse;
  }

  /** The weight of a strip of rows. In longitude and latitude it is the area on the ground. */
  double weight(double fromRow, double toRow) {
    return fine.crs().isGeographic() ? Ground.stripArea(fine, fromRow, toRow) : toRow - fromRow;
  }

  /** A window of blocks that is cheap to compute from cells stored in such tiles. */
  Window window(Window tile) {
    if (tile.width() >= fine.columns() || tile.width() > WINDOW_CELLS) {
      int width = Math.min(tile.width(), fine.columns());
      int lines = Math.max(tile.height(), WINDOW_CELLS * WINDOW_CELLS / 4 / width);
      int across =
          width == fine.columns() ? coarse.columns() : (int) Math.ceil(width / columns.step());
      return new Window(0, 0, across, (int) Math.max(1, lines / rows.step()));
    }
    return new Window(0, 0, side(columns.step(), tile.width()), side(rows.step(), tile.height()));
  }

  /** If it can, a side ends where a tile does, so that no tile is decoded twice. */
  private static int side(double step, int tile) {
    int most = (int) Math.max(1, Math.min(MOST_WINDOW_BLOCKS, WINDOW_CELLS / step));
    for (int blocks = most; blocks > most / 2; blocks--) {
      if (blocks * step % tile == 0) {
        return blocks;
      }
    }
    return most;
  }
}
