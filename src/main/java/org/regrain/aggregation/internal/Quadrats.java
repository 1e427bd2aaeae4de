package org.regrain.aggregation.internal;

import org.regrain.InputException;
import org.regrain.Monitor;
import org.regrain.grid.Band;
import org.regrain.grid.Grid;
import org.regrain.grid.Window;
import org.regrain.grid.internal.Extent;
import org.regrain.grid.internal.Ground;
import org.regrain.internal.Moments;
import org.regrain.plots.Plots;

/**
 * A stem map summed into the cells of a north-up grid. A stem on a shared edge goes east or north,
 * and the extent's own edges are inside.
 *
 * @param density the stems' values per unit of ground area; a quadrat that the extent cuts counts
 *     only its area inside
 * @param counts the moments of the number of stems in the whole quadrats
 * @param stems how many lay inside the extent
 */
public record Quadrats(Band density, Moments counts, int stems) {
  private static final long MOST_QUADRATS = 50_000_000;
  private static final double WHOLE = 1 - 1e-6;

  private record Density(Band cells, String field) implements Band {
    @Override
    public Grid grid() {
      return cells.grid();
    }

    @Override
    public void read(Window window, double[] values) {
      cells.read(window, values);
    }

    @Override
    public String name() {
      return field.isEmpty() ? "stem density" : "density of " + field;
    }

    @Override
    public String valueUnit() {
      return "per square " + grid().crs().groundUnit();
    }
  }

  /** Sums the values of the stems; a value of 1 each gives counts. */
  public static Quadrats of(Plots stems, Extent extent, Grid grid, Monitor monitor) {
    if (grid.cellCount() > MOST_QUADRATS) {
      throw new InputException(
          "A grid of "
              + grid
              + " is past the limit of 50 million quadrats. Choose a larger --size.");
    }
    double[] sums = new double[(int) grid.cellCount()];
    int[] stemCounts = new int[sums.length];
    int outside = 0;
    for (int i = 0; i < stems.count(); i++) {
      int cell = cell(stems.x(i), stems.y(i), extent, grid);
      if (cell < 0) {
        outside++;
      } else {
        sums[cell] += stems.value(i);
        stemCounts[cell]++;
      }
    }
    if (outside == stems.count()) {
      throw new InputException(
          "No stem of "
              + stems.source()
              + " is inside --extent. Give it in the file's coordinates.");
    }
    double lastColumn = (extent.east() - extent.west()) / grid.cellWidth() - (grid.columns() - 1);
    double firstRow = (extent.north() - extent.south()) / grid.cellHeight() - (grid.rows() - 1);
    Moments counts = Moments.EMPTY;
    for (int row = 0, cell = 0; row < grid.rows(); row++) {
      double area = Ground.cellArea(grid, row);
      for (int column = 0; column < grid.columns(); column++, cell++) {
        double inside = (row == 0 ? firstRow : 1) * (column == grid.columns() - 1 ? lastColumn : 1);
        sums[cell] /= inside > WHOLE ? area : area * inside;
        counts = inside > WHOLE ? counts.plus(stemCounts[cell], 1) : counts;
      }
    }
    if (outside > 0) {
      monitor.warning(
          "Skipped " + outside + " stems of " + stems.source() + " outside the extent.");
    }
    if (counts.count() < sums.length) {
      monitor.warning(
          "The extent cuts the quadrats at its north or east edge. Their density is of the part inside, and the indices leave them out.");
    }
    return new Quadrats(
        new Density(Band.of(grid, sums), stems.name()), counts, stems.count() - outside);
  }

  /** The index of a stem's quadrat, or -1. */
  private static int cell(double x, double y, Extent extent, Grid grid) {
    double east = x;
    if (grid.crs().isGeographic() && (x < extent.west() || x > extent.east())) {
      east += x < extent.west() ? 360 : -360;
    }
    int column = index(east, extent.west(), extent.east(), grid.cellWidth(), grid.columns());
    int rowUp = index(y, extent.south(), extent.north(), grid.cellHeight(), grid.rows());
    return column < 0 || rowUp < 0 ? -1 : (grid.rows() - 1 - rowUp) * grid.columns() + column;
  }

  private static int index(double value, double from, double to, double size, int count) {
    double slack = Math.max(Extent.ON_EDGE * size, 4 * Math.ulp(value));
    return value < from - slack || value > to + slack
        ? -1
        : Math.min(count - 1, (int) ((value - from + slack) / size));
  }

  /** The sample variance of the counts over their mean; 1 for stems placed at random. */
  public double varianceToMean() {
    return counts.squares() / (double) (counts.count() - 1) / counts.mean();
  }

  /** Morisita's (1959) index, Q·Σ n(n − 1) / (N(N − 1)); 1 for stems placed at random. */
  public double morisita() {
    double total = Math.rint(counts.mean() * counts.weight());
    double pairs = counts.squares() + total * counts.mean() - total;
    return counts.weight() * pairs / (total * (total - 1));
  }
}
