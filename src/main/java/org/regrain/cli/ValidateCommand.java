package org.regrain.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.regrain.analysis.internal.ModelJson;
import org.regrain.internal.Numbers;
import org.regrain.io.internal.Json;
import org.regrain.kriging.Kriging;
import org.regrain.kriging.internal.Validation;
import org.regrain.model.VariogramModel;
import org.regrain.plots.Plots;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prints a {@link Validation} of a model. */
@Command(
    name = "validate",
    description = "Test a model by estimating each plot from the others.",
    footer = {"", "Example:", "  regrain validate sample-rasters/olinda-plots.shp --field nir"})
final class ValidateCommand extends JobCommand {
  @Parameters(paramLabel = "PLOTS", description = "A shapefile, GeoPackage, GeoJSON or CSV file.")
  Path input;

  @Mixin KrigingOptions options = new KrigingOptions();
  @Mixin PlotOptions plotOptions = new PlotOptions();

  @Override
  Result run(Job job) {
    Plots plots = plotOptions.read(input, job);
    VariogramModel model = options.model(plots, seed, job);
    Kriging kriging = options.kriging(plots, model, job);
    Validation validation = Validation.of(kriging.plots(), kriging.leaveOneOut());
    return new Result(() -> text(validation, model), () -> json(validation, model, plots));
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
