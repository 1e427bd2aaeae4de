package org.regrain.aggregation.internal;

import java.util.Arrays;
import org.regrain.grid.Window;

/** The sums of one band over a window of blocks, which grow as pieces of the band are added. */
final class BlockSums {
  private final BlockGrid blocks;
  private final Window window;
  private final boolean needsSquares;

  /** Where each column of blocks starts, in cells; and where the last ends. */
  private final double[] edges;

  private final double[] reference;
  private final double[] weight;
  private final double[] sum;
  private final double[] squares;

  /** Empty sums for a window whose blocks count in the direction of the cells. */
  BlockSums(BlockGrid blocks, Window window, boolean needsSquares) {
    this.blocks = blocks;
    this.window = window;
    this.needsSquares = needsSquares;
    this.edges = new double[window.width() + 1];
    Arrays.setAll(edges, i -> blocks.columns.edge(window.column() + i));
    this.reference = new double[window.size()];
    this.weight = new double[window.size()];
    this.sum = new double[window.size()];
    this.squares = new double[needsSquares ? window.size() : 0];
  }

  void add(Window piece, double[] values, ColumnSums columns) {
    Spans rows = blocks.rows;
    int from = Math.max(window.row(), rows.blockAtOrBefore(piece.row()));
    for (int row = from; row < window.endRow() && rows.first(row) < piece.endRow(); row++) {
      int first = Math.max(piece.row(), rows.first(row));
      int end = Math.min(piece.endRow(), rows.end(row));
      if (first < end) {
        double top = rows.edge(row);
        double bottom = rows.edge(row + 1);
        double[] weights = new double[end - first];
        for (int y = first; y < end; y++) {
          weights[y - first] = blocks.weight(Math.max(top, y), Math.min(bottom, y + 1.0));
        }
        columns.of(values, piece.width(), first - piece.row(), weights);
        addRow(piece, columns, (row - window.row()) * window.width());
      }
    }
  }

  private void addRow(Window piece, ColumnSums columns, int rowStart) {
    int from = Math.max(0, blocks.columns.blockAtOrBefore(piece.column()) - window.column());
    for (int i = from; i < window.width() && edges[i] < piece.endColumn(); i++) {
      double left = edges[i] > piece.column() ? edges[i] - piece.column() : 0;
      double right =
          edges[i + 1] < piece.endColumn() ? edges[i + 1] - piece.column() : piece.width();
      if (left < right) {
        addBlock(columns, left, right, rowStart + i);
      }
    }
  }

  /** Moves each column's sums to the block's reference: Σ(d + s)² = Σd² + 2sΣd + s²Σ1. */
  private void addBlock(ColumnSums columns, double left, double right, int block) {
    int first = (int) left;
    int last = (int) right == right ? (int) right - 1 : (int) right;
    double total = weight[block];
    if (total == 0) {
      int valid = first;
      while (valid < last && columns.weight[valid] == 0) {
        valid++;
      }
      reference[block] = columns.reference[valid];
    }
    double origin = reference[block];
    double differences = 0;
    double squared = 0;
    double firstShare = (first == last ? right : first + 1) - left;
    double lastShare = right - last;
    for (int x = first; x <= last; x++) {
      double share = x == first ? firstShare : x == last ? lastShare : 1;
      double shift = columns.reference[x] - origin;
      double moved = columns.sum[x] + shift * columns.weight[x];
      total += share * columns.weight[x];
      differences += share * moved;
      if (needsSquares) {
        squared += share * (columns.squares[x] + shift * (columns.sum[x] + moved));
      }
    }
    weight[block] = total;
    sum[block] += differences;
    if (needsSquares) {
      squares[block] += squared;
    }
  }

  /** Fills an array with one statistic of every block, in the order of the output. */
  void put(Statistic statistic, double minimumCoverage, double[] into) {
    int width = window.width();
    for (int row = 0; row < window.height(); row++) {
      int line = window.row() + row;
      double height = blocks.weight(blocks.rows.edge(line), blocks.rows.edge(line + 1));
      int target = (blocks.rows.reversed() ? window.height() - 1 - row : row) * width;
      for (int i = 0; i < width; i++) {
        double whole = height * (edges[i + 1] - edges[i]);
        into[target + (blocks.columns.reversed() ? width - 1 - i : i)] =
            value(statistic, row * width + i, whole, minimumCoverage);
      }
    }
  }

  private double value(Statistic statistic, int block, double whole, double minimumCoverage) {
    double total = weight[block];
    if (statistic == Statistic.COVERAGE) {
      return total == 0 ? 0 : total > whole * (1 - 1e-9) ? 1 : total / whole;
    }
    if (total == 0 || total < whole * (minimumCoverage - 1e-9)) {
      return Double.NaN;
    }
    double offset = sum[block] / total;
    return statistic == Statistic.MEAN
        ? reference[block] + offset
        : Math.max(0, squares[block] / total - offset * offset);
  }
}
