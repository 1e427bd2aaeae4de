package org.regrain.variogram;

import java.util.ArrayList;
import java.util.List;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.internal.Numbers;
import org.regrain.model.Shape;
import org.regrain.model.Structure;
import org.regrain.model.Support;
import org.regrain.model.VariogramModel;
import org.regrain.variogram.internal.FitPoint;
import org.regrain.variogram.internal.fit.Fitter;

/**
 * Fits nested models to a variogram, by weighted least squares on relative errors, with short lags
 * counting most. It needs no starting values, and finds anisotropy where there is some. Each method
 * runs a search of its own. Immutable.
 */
public final class VariogramFit {
  private static final List<Shape> SHAPES =
      List.of(Shape.EXPONENTIAL, Shape.SPHERICAL, Shape.GAUSSIAN);

  /** Below the data's support a spherical shape ends too soon, and understates real imagery. */
  private static final List<Shape> FINER_SHAPES = List.of(Shape.EXPONENTIAL, Shape.GAUSSIAN);

  private static final int FEW_LAGS = 4;
  private static final int DIRECTIONS = 8;

  /** A relative error beyond this, and beyond what the pairs explain, earns a warning. */
  private static final double POOR_FIT = 0.15;

  private final List<FitPoint> points;
  private final Support support;
  private final double variance;
  private final FitOptions options;
  private final Execution execution;

  private VariogramFit(
      List<FitPoint> points,
      Support support,
      double variance,
      FitOptions options,
      Execution execution) {
    this.points = points;
    this.support = support;
    this.variance = variance;
    this.options = options;
    this.execution = execution;
  }

  /**
   * Prepares to fit an empirical variogram.
   *
   * @throws InputException if it has no pairs
   */
  public static VariogramFit of(
      EmpiricalVariogram variogram, FitOptions options, Execution execution) {
    List<FitPoint> points =
        variogram.fitPoints().stream().filter(p -> p.pairs() > 0 && p.distance() > 0).toList();
    if (points.isEmpty()) {
      throw new InputException(
          variogram.source() + " has no pairs to fit a model to. Raise --max-lag, or add data.");
    }
    if (points.size() < FEW_LAGS) {
      execution.monitor().warning("The model rests on fewer than four lags, so it is a guess.");
    }
    return new VariogramFit(
        points, variogram.support(), variogram.undeclusteredVariance(), options, execution);
  }

  /** Prepares to fit the curve of a model that describes values on a support with an area. */
  public static VariogramFit of(VariogramModel model, Support support, Execution execution) {
    double size = Math.sqrt(support.area());
    if (size == 0) {
      throw new InputException("A model of points is its own point model, and needs no fit.");
    }
    double longest = Math.max(8 * size, model.hasSill() ? 1.5 * model.range() : 1000 * size);
    boolean isotropic = model.structures().stream().allMatch(Structure::isIsotropic);
    List<FitPoint> points = new ArrayList<>();
    for (double lag = size; lag <= longest; lag *= Math.sqrt(2)) {
      for (int direction = 0; direction < DIRECTIONS; direction++) {
        double east = lag * Math.sin(Math.PI * direction / DIRECTIONS);
        double north = lag * Math.cos(Math.PI * direction / DIRECTIONS);
        points.add(new FitPoint(east, north, model.gamma(east, north), Double.MAX_VALUE));
      }
    }
    boolean plain = model.structures().stream().allMatch(s -> SHAPES.contains(s.shape()));
    FitOptions options =
        plain
            ? FitOptions.automatic()
            : FitOptions.of(
                model.structures().stream().map(Structure::shape).toArray(Shape[]::new));
    return new VariogramFit(
        points, support, model.sill(), isotropic ? options.isotropic() : options, execution);
  }

  /** The model of the data on its own support, as kriging software would fit it. */
  public VariogramModel model() {
    Fitter.Fit fit = run(Support.point(), true, SHAPES);
    double pairs = points.stream().mapToDouble(FitPoint::pairs).min().orElseThrow();
    if (fit.error() > POOR_FIT + 2 * Math.sqrt(2 / pairs)) {
      execution
          .monitor()
          .warning(
              "The model misses the variogram by about "
                  + Numbers.digits(100 * fit.error(), 2)
                  + "%. Try other shapes with --fit, such as wave for a periodic pattern.");
    }
    return fit.model();
  }

  /**
   * The point model whose regularised form fits the data. Its nugget is the one at the data's
   * support.
   */
  public VariogramModel pointModel() {
    return run(support, true, SHAPES).model();
  }

  /** The point model without a nugget, for supports finer than the data's. */
  public VariogramModel finerModel() {
    return run(support, false, FINER_SHAPES).model();
  }

  /** The longest lag that the models are fitted to. */
  public double longestLag() {
    return points.stream().mapToDouble(FitPoint::distance).max().orElseThrow();
  }

  private Fitter.Fit run(Support on, boolean hasNugget, List<Shape> choices) {
    Fitter fitter = new Fitter(points, on, variance, hasNugget, options.isIsotropic(), execution);
    return options
        .shapes()
        .filter(shapes -> hasNugget || !shapes.isEmpty())
        .map(fitter::using)
        .orElseGet(() -> fitter.choosing(choices));
  }
}
