package org.regrain.kriging.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.regrain.kriging.Estimate;
import org.regrain.plots.Plots;

/**
 * How well each plot is estimated from the others. An error is the estimate less the value.
 *
 * @param standardisedVariance the mean of the squared errors over their variances; 1 if those are
 *     right
 */
public record Validation(
    int count,
    double meanError,
    double rmse,
    double standardisedVariance,
    List<Interval> intervals) {
  /**
   * The share of values inside their central Gaussian interval of a probability.
   *
   * @param allowed how far that share may stray by chance: two binomial standard deviations
   */
  public record Interval(double probability, double observed, double allowed) {
    public boolean holds() {
      return Math.abs(observed - probability) <= allowed;
    }
  }

  public static Validation of(Plots plots, List<Estimate> estimates) {
    int count = plots.count();
    double[] errors = new double[count];
    double[] scores = new double[count];
    for (int i = 0; i < count; i++) {
      errors[i] = estimates.get(i).value() - plots.value(i);
      scores[i] = Math.abs(errors[i]) / Math.sqrt(estimates.get(i).variance());
    }
    List<Interval> intervals = new ArrayList<>();
    for (int tenths = 1; tenths <= 9; tenths++) {
      double p = tenths / 10.0;
      double limit = Math.sqrt(2) * Erf.erfInv(p);
      double inside = (double) Arrays.stream(scores).filter(score -> score < limit).count();
      intervals.add(new Interval(p, inside / count, 2 * Math.sqrt(p * (1 - p) / count)));
    }
    return new Validation(
        count,
        Arrays.stream(errors).sum() / count,
        Math.sqrt(meanSquare(errors)),
        meanSquare(scores),
        intervals);
  }

  private static double meanSquare(double[] values) {
    return Arrays.stream(values).map(value -> value * value).sum() / values.length;
  }
}
