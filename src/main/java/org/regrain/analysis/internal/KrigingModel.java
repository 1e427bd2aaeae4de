package org.regrain.analysis.internal;

import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.internal.Numbers;
import org.regrain.model.Shape;
import org.regrain.model.VariogramModel;
import org.regrain.plots.Plots;
import org.regrain.variogram.EmpiricalVariogram;
import org.regrain.variogram.FitOptions;
import org.regrain.variogram.Lags;
import org.regrain.variogram.VariogramFit;

/** The model to krige with when the user gives none. */
public final class KrigingModel {
  private static final int FEWEST_PLOTS = 10;

  /**
   * A Gaussian structure with less nugget than this share of the sill makes weights swing wildly.
   */
  private static final double LEAST_NUGGET = 1e-4;

  private KrigingModel() {}

  public static VariogramModel fit(
      Plots plots, Lags lags, FitOptions options, Execution execution) {
    return steadied(VariogramFit.of(variogram(plots, lags, execution), options, execution).model());
  }

  /** The variogram of plots that are enough to fit a model to. */
  public static EmpiricalVariogram variogram(Plots plots, Lags lags, Execution execution) {
    if (plots.count() < FEWEST_PLOTS) {
      throw new InputException(
          (plots.source() + " has too few plots to fit a model: " + plots.count())
              + (", where " + FEWEST_PLOTS + " are the least. Add plots, or give --model."));
    }
    return EmpiricalVariogram.of(plots, lags, execution);
  }

  /** A fitted model, with a trace of nugget if it is too smooth to solve without. */
  static VariogramModel steadied(VariogramModel model) {
    boolean smooth =
        model.structures().stream()
            .anyMatch(s -> s.shape() != Shape.SPHERICAL && s.shape() != Shape.EXPONENTIAL);
    double least = smooth && model.hasSill() ? Numbers.round(LEAST_NUGGET * model.sill(), 2) : 0;
    return VariogramModel.of(Math.max(least, model.nugget()), model.structures());
  }
}
