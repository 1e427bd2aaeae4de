package org.regrain.simulation;

import java.util.SplittableRandom;
import org.regrain.InputException;
import org.regrain.grid.Grid;
import org.regrain.model.VariogramModel;
import org.regrain.simulation.internal.Lattice;
import org.regrain.simulation.internal.LatticeField;
import org.regrain.simulation.internal.Normal;

/**
 * Unconditional realisations of a stationary Gaussian field with mean 0, at the centres of a grid's
 * cells. The model may be nested and anisotropic, with ranges of any length; opposite edges are no
 * more alike than their distance implies. Immutable, so threads may share one.
 */
public final class GaussianField {
  private final Lattice lattice;
  private final LatticeField structures;
  private final double nuggetDeviation;

  private GaussianField(VariogramModel model, Lattice lattice) {
    this.lattice = lattice;
    structures = new LatticeField(model, lattice);
    nuggetDeviation = Math.sqrt(model.nugget());
  }

  /**
   * Prepares the field, which costs about as much as a few realisations. In longitude and latitude,
   * ranges are metres at the scale of the grid's centre.
   *
   * @throws InputException if the model has no sill, or the grid has over 4096² cells
   */
  public static GaussianField of(VariogramModel model, Grid grid) {
    LatticeField.requireSill(model);
    LatticeField.requireSize(grid);
    return new GaussianField(model, Lattice.of(grid));
  }

  /** One realisation, row by row. It depends only on the seed and its number. */
  public double[] realisation(long seed, int number) {
    SplittableRandom random = Normal.stream(seed, number);
    double[] field = new double[lattice.size()];
    structures.draw(random, field);
    for (int i = 0; nuggetDeviation > 0 && i < field.length; i++) {
      field[i] += nuggetDeviation * random.nextGaussian();
    }
    return field;
  }
}
