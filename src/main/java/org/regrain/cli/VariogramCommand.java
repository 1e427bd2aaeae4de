package org.regrain.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrain.InputException;
import org.regrain.analysis.internal.ModelJson;
import org.regrain.analysis.internal.VariogramJson;
import org.regrain.crs.Unit;
import org.regrain.grid.Band;
import org.regrain.grid.Raster;
import org.regrain.internal.Numbers;
import org.regrain.io.internal.Outputs;
import org.regrain.io.model.ModelFile;
import org.regrain.io.raster.internal.RasterWriter;
import org.regrain.io.raster.internal.RasterWriter.Part;
import org.regrain.support.ScaleModel;
import org.regrain.variogram.Direction;
import org.regrain.variogram.EmpiricalVariogram;
import org.regrain.variogram.Lag;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Estimates an {@link EmpiricalVariogram}, and fits a model to it. */
@Command(
    name = "variogram",
    description = "Estimate the variogram of a raster or of plots, and fit a model.",
    footer = {
      "",
      "Example:",
      "  regrain variogram sample-rasters/landsat7-olinda.tif --band 2 --save-model model.json"
    })
final class VariogramCommand extends SceneCommand {

  @Mixin LagOptions lags = new LagOptions();
  @Mixin FitOption fit = new FitOption();

  @Option(names = "--save-model", paramLabel = "FILE", description = "Save the fit, for --model.")
  @Nullable String modelFile;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "Write a raster's semivariance at each lag vector, as a GeoTIFF.")
  @Nullable String mapFile;

  @Mixin ResultOption saved = new ResultOption();
  @Mixin DataOptions data = new DataOptions();
  @Mixin CompressOption compress = new CompressOption();

  @Override
  void check() {
    if (modelFile != null || !fit.isNone()) {
      fit.options();
    }
  }

  @Override
  @Nullable String output() {
    return saved.file;
  }

  @Override
  Result run(Task task, Job job) {
    return saved.saving(task, job, () -> work(task, job));
  }

  private Result work(Task task, Job job) {
    Outputs.Staged kept =
        modelFile == null
            ? null
            : job.stage(TextFormat.JSON.checked(task.output().apply(modelFile, ".model.json")));
    Part map =
        mapFile == null
            ? null
            : Part.stage(job.outputs(), job.workspace().localOutput(task.raster(mapFile)), 0, 1);
    EmpiricalVariogram variogram =
        data.read(
            task.inputs(),
            job,
            band -> lags.estimate(band, seed, job),
            plots -> lags.estimate(plots, seed, job));
    if (map != null) {
      Band values =
          variogram
              .map()
              .orElseThrow(
                  () -> new InputException("--map needs a raster. For plots, use --azimuth."));
      RasterWriter.write(Raster.of(values), List.of(map), compress.compression, job.execution());
    }
    ScaleModel model =
        fit.isNone() ? null : ScaleModel.fit(variogram, fit.options(), job.execution());
    if (kept != null && model != null) {
      kept.write(ModelFile.text(model));
    }
    return new Result(() -> text(variogram, model), () -> json(variogram, model));
  }

  private static ObjectNode json(EmpiricalVariogram variogram, @Nullable ScaleModel model) {
    ObjectNode json = VariogramJson.of(variogram);
    if (model == null) {
      json.putNull("model");
    } else {
      ModelJson.put(json, model);
    }
    return json;
  }

  private static String text(EmpiricalVariogram variogram, @Nullable ScaleModel model) {
    StringBuilder text = new StringBuilder(variogram.source() + ": " + variogram.count());
    text.append(" values, mean ").append(Numbers.readable(variogram.mean()));
    text.append(", variance ").append(Numbers.readable(variogram.variance())).append('\n');
    if (variogram.directions().isEmpty()) {
      text.append('\n').append(table(variogram.lags(), variogram.unit()));
    }
    for (Direction direction : variogram.directions()) {
      text.append("\nAzimuth ").append(Numbers.readable(direction.azimuth()));
      text.append(", within ").append(Numbers.readable(direction.tolerance()));
      text.append(" degrees\n").append(table(direction.lags(), variogram.unit()));
    }
    if (variogram.isThinned()) {
      text.append("* a random sample of the class's pairs\n");
    }
    if (model != null) {
      text.append("\nModel: ").append(model.model()).append('\n');
      if (!model.support().isPoint()) {
        text.append("Point model: ").append(model.pointModel()).append('\n');
      }
    }
    return text.toString();
  }

  private static TextTable table(List<Lag> lags, Unit unit) {
    TextTable table =
        new TextTable("up to (" + unit + ")", "distance (" + unit + ")", "gamma", "pairs", "");
    for (Lag lag : lags) {
      table.add(lag.to(), lag.distance(), lag.gamma(), lag.pairs(), lag.thinned() ? "*" : "");
    }
    return table;
  }
}
