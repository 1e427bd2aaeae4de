package org.regrain.grid.internal;

import java.util.List;
import org.regrain.grid.Band;
import org.regrain.grid.Window;
import org.regrain.internal.Moments;

/** The moments of a band's valid cells, weighted by ground area. */
public record BandMoments() implements Pass<Moments> {
  @Override
  public String step() {
    return "Summarising";
  }

  @Override
  public List<Window> pieces(Band band) {
    return Tiling.of(band);
  }

  @Override
  public Moments compute(Band band, Window piece) {
    double[] values = new double[piece.size()];
    band.read(piece, values);
    Moments total = Moments.EMPTY;
    for (int row = 0; row < piece.height(); row++) {
      int start = row * piece.width();
      double area = Ground.cellArea(band.grid(), piece.row() + row);
      total = total.merge(Moments.of(values, start, start + piece.width(), area));
    }
    return total;
  }

  @Override
  public Moments merge(Moments earlier, Moments later) {
    return earlier.merge(later);
  }
}
