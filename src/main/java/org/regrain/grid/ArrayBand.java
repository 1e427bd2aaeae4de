package org.regrain.grid;

/** A band that is held in memory. */
record ArrayBand(Grid grid, double[] cells) implements Band {
  @Override
  public void read(Window window, double[] values) {
    int width = window.width();
    for (int row = 0; row < window.height(); row++) {
      int start = (window.row() + row) * grid.columns() + window.column();
      for (int i = 0; i < width; i++) {
        double value = cells[start + i];
        values[row * width + i] = Double.isFinite(value) ? value : Double.NaN;
      }
    }
  }
}
