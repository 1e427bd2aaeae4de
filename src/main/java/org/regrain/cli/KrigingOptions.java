package org.regrain.cli;

import org.jspecify.annotations.Nullable;
import org.regrain.analysis.internal.KrigingModel;
import org.regrain.crs.Unit;
import org.regrain.kriging.Kriging;
import org.regrain.model.VariogramModel;
import org.regrain.plots.Plots;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The model and neighbourhood of a command that kriges. */
final class KrigingOptions {
  @Mixin ModelOption model = new ModelOption();

  @Option(
      names = "--mean",
      paramLabel = "M",
      description = "The known mean, for simple kriging (default: ordinary kriging).")
  @Nullable Double mean;

  @Option(
      names = "--neighbours",
      paramLabel = "N",
      description = "Use the N nearest plots (default: all of up to 1,000, or else 48).")
  @Nullable Integer neighbours;

  @Mixin FitOption fit = new FitOption();
  @Mixin LagOptions lags = new LagOptions();

  /** The model that was given, or else one fitted to the plots. */
  VariogramModel model(Plots plots, long seed, Job job) {
    Unit unit = plots.crs().groundUnit();
    return model.isGiven()
        ? model.variogram(plots.support(), unit, job)
        : KrigingModel.fit(plots, lags.in(unit, seed), fit.options(), job.execution());
  }

  Kriging kriging(Plots plots, VariogramModel variogram, Job job) {
    Kriging kriging = Kriging.of(plots, variogram, job.execution());
    kriging = mean == null ? kriging : kriging.withMean(mean);
    return neighbours == null ? kriging : kriging.withNeighbours(neighbours);
  }
}
