package org.regrain.kriging.internal;

import static org.regrain.internal.Vectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.internal.Cholesky;
import org.regrain.kriging.Estimate;
import org.regrain.model.VariogramModel;

/**
 * The kriging system of some plots, factored once for any number of sites. Ordinary kriging is
 * simple kriging about the generalised least-squares mean, plus that mean's own error.
 *
 * <p>Covariances are written C(i, j) = a(i) + a(j) − γ(i, j). With a sill, a is half of it. With
 * none, a(i) is γ from the first plot plus a constant: that matrix is positive definite, and
 * ordinary kriging does not depend on a.
 */
public final class Solver {
  private final Covariances model;
  private final int[] plots;
  private final double constant;
  private final double[] anchors;
  private final Cholesky factor;
  private final boolean ordinary;
  private final double mean;

  /** The whitened vectors of ones, and of the values less the mean. */
  private final double[] ones;

  private final double[] residuals;
  private final double precision;

  /**
   * Factors the system.
   *
   * @param knownMean NaN for ordinary kriging
   */
  public Solver(Covariances model, int[] plots, double knownMean) {
    int size = plots.length;
    this.model = model;
    this.plots = plots;
    this.ordinary = Double.isNaN(knownMean);
    VariogramModel structures = model.structures();
    this.constant =
        structures.hasSill()
            ? structures.sill() / 2
            : size == 1 ? 1 : model.gamma(plots[0], plots[size - 1]);
    this.anchors = new double[size];
    this.ones = new double[size];
    this.residuals = new double[size];
    double origin = ordinary ? value(0) : knownMean;
    for (int i = 0; i < size; i++) {
      anchors[i] = constant + (structures.hasSill() ? 0 : model.gamma(plots[0], plots[i]));
      ones[i] = 1;
      residuals[i] = value(i) - origin;
    }
    this.factor = Cholesky.of(matrix()).orElseThrow(this::singular);
    factor.whiten(ones);
    factor.whiten(residuals);
    this.precision = dot(ones, ones);
    double shift = ordinary ? dot(ones, residuals) / precision : 0;
    this.mean = origin + shift;
    Arrays.setAll(residuals, i -> residuals[i] - shift * ones[i]);
  }

  private double value(int i) {
    return model.sites().plots().value(plots[i]);
  }

  private double[][] matrix() {
    double[][] matrix = new double[plots.length][plots.length];
    for (int i = 0; i < plots.length; i++) {
      matrix[i][i] = 2 * anchors[i] + model.noise(plots[i]);
      for (int j = i + 1; j < plots.length; j++) {
        matrix[i][j] = anchors[i] + anchors[j] - model.gamma(plots[i], plots[j]);
      }
    }
    return matrix;
  }

  private InputException singular() {
    return new InputException(
        ("The kriging system of " + model.sites().plots().source() + " is singular: under this")
            + " model, some plots are too close to tell apart. Add a small nugget to the model, or"
            + " use a shape less smooth than gaussian.");
  }

  private double anchor(Site site) {
    return constant + (model.structures().hasSill() ? 0 : model.gamma(plots[0], site));
  }

  private double covariance(int i, Site site, double anchor) {
    return anchors[i] + anchor - model.gamma(plots[i], site) + model.noise(plots[i], site);
  }

  /** The estimate at one site. */
  Estimate estimate(Site site) {
    double anchor = anchor(site);
    double[] column = new double[plots.length];
    Arrays.setAll(column, i -> covariance(i, site, anchor));
    factor.whiten(column);
    return estimate(site, dot(column, residuals), dot(column, column), dot(column, ones));
  }

  /** The estimates at a batch of sites, which is several times faster than one at a time. */
  List<Estimate> estimate(List<Site> sites) {
    int count = sites.size();
    double[][] columns = new double[plots.length][count];
    for (int j = 0; j < count; j++) {
      Site site = sites.get(j);
      double anchor = anchor(site);
      for (int i = 0; i < plots.length; i++) {
        columns[i][j] = covariance(i, site, anchor);
      }
    }
    factor.whiten(columns, count);
    double[] shifts = new double[count];
    double[] explained = new double[count];
    double[] weights = new double[count];
    for (int i = 0; i < plots.length; i++) {
      double[] row = columns[i];
      for (int j = 0; j < count; j++) {
        shifts[j] += row[j] * residuals[i];
        explained[j] += row[j] * row[j];
        weights[j] += row[j] * ones[i];
      }
    }
    return IntStream.range(0, count)
        .mapToObj(j -> estimate(sites.get(j), shifts[j], explained[j], weights[j]))
        .toList();
  }

  private Estimate estimate(Site site, double shift, double explained, double weight) {
    double prior = 2 * anchor(site) - site.footprint().gammaWithin() + model.noise(site);
    double ofMean = ordinary ? (1 - weight) * (1 - weight) / precision : 0;
    return new Estimate(mean + shift, Math.max(0, prior - explained + ofMean));
  }

  /** Each plot's estimate from the others, out of one inverse (Dubrule 1983). */
  public List<Estimate> leaveOneOut(Execution execution) {
    double[] diagonal = factor.inverseDiagonal(execution);
    double[] dual =
        factor.solve(IntStream.range(0, plots.length).mapToDouble(i -> value(i) - mean).toArray());
    double[] sums = factor.solve(DoubleStream.generate(() -> 1).limit(plots.length).toArray());
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < plots.length; i++) {
      double variance = 1 / (diagonal[i] - (ordinary ? sums[i] * sums[i] / precision : 0));
      estimates.add(new Estimate(value(i) - dual[i] * variance, variance));
    }
    return estimates;
  }
}
