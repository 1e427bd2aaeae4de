package org.regrain.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.regrain.analysis.internal.ModelJson;
import org.regrain.analysis.internal.ScoredPlots;
import org.regrain.internal.Numbers;
import org.regrain.io.internal.Json;
import org.regrain.kriging.Kriging;
import org.regrain.kriging.internal.Validation;
import org.regrain.model.VariogramModel;
import org.regrain.plots.Plots;
import org.regrain.simulation.internal.LatticeField;
import org.regrain.simulation.internal.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a {@link Validation} of a model. */
@Command(
    name = "validate",
    description = "Test a model by estimating each plot from the others.",
    footer = {"", "Example:", "  regrain validate sample-rasters/olinda-plots.shp --field nir"})
final class ValidateCommand extends JobCommand {
  @Parameters(paramLabel = "PLOTS", description = "A shapefile, GeoPackage, GeoJSON or CSV file.")
  Path input;

  @Option(
      names = "--normal-scores",
      description = "Test a model of the normal scores, as simulate and design use.")
  boolean normalScores;

  @Mixin KrigingOptions options = new KrigingOptions();
  @Mixin PlotOptions plotOptions = new PlotOptions();

  @Override
  Result run(Job job) {
    Plots plots = plotOptions.read(input, job);
    if (normalScores) {
      return ofScores(ScoredPlots.of(plots, !options.lags.equalWeights, job.execution()), job);
    }
    VariogramModel model = options.model(plots, seed, job);
    return result(options.kriging(plots, model, job), model);
  }

  /** By simple kriging about 0, as a simulation does it, unless another mean is given. */
  private Result ofScores(ScoredPlots scored, Job job) {
    Plots scores = scored.scores();
    VariogramModel model =
        options.model.isGiven()
            ? options.model(scores, seed, job)
            : scored.fit(
                options.lags.in(scores.crs().groundUnit(), seed),
                options.fit.options(),
                job.execution());
    LatticeField.requireSill(model);
    Sources.warnIfNotOfScores(model, scores, job.execution().monitor());
    Kriging kriging = options.kriging(scores, model, job);
    return result(options.mean == null ? kriging.withMean(0) : kriging, model);
  }

  private Result result(Kriging kriging, VariogramModel model) {
    Validation validation = Validation.of(kriging.plots(), kriging.leaveOneOut());
    return new Result(
        () ->
            (normalScores ? "All figures are of the normal scores.\n" : "")
                + text(validation, model),
        () -> json(validation, model, kriging.plots()).put("normal_scores", normalScores));
  }

  private static String text(Validation validation, VariogramModel model) {
    TextTable table = new TextTable("probability", "observed", "allowed", "");
    for (Validation.Interval interval : validation.intervals()) {
      table.add(
          interval.probability(),
          Numbers.round(interval.observed(), 3),
          "+-" + Numbers.digits(interval.allowed(), 2),
          interval.holds() ? "" : "outside");
    }
    return ("Model: " + model + "\n" + validation.count() + " plots, each from the others: RMSE ")
        + (Numbers.readable(validation.rmse())
            + ", mean error "
            + Numbers.readable(validation.meanError()))
        + (".\nSquared errors average " + Numbers.digits(validation.standardisedVariance(), 3))
        + (" times their kriging variance.\n\n" + table);
  }

  private static ObjectNode json(Validation validation, VariogramModel model, Plots plots) {
    ObjectNode json = Json.object().put("unit", plots.crs().groundUnit().symbol());
    json.put("count", validation.count()).put("rmse", validation.rmse());
    json.put("mean_error", validation.meanError());
    json.put("standardised_variance", validation.standardisedVariance());
    ModelJson.put(json, "model", model);
    ArrayNode rows = json.putArray("intervals");
    for (Validation.Interval interval : validation.intervals()) {
      rows.addObject()
          .put("probability", interval.probability())
          .put("observed", interval.observed())
          .put("allowed", interval.allowed());
    }
    return json;
  }
}
