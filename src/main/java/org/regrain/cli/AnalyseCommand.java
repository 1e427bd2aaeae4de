package org.regrain.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.regrain.analysis.internal.Analysis;
import org.regrain.analysis.internal.PlotAnalysis;
import org.regrain.analysis.internal.RasterAnalysis;
import org.regrain.crs.Crs;
import org.regrain.grid.Band;
import org.regrain.io.mosaic.internal.Inputs;
import org.regrain.plots.Plots;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a {@link RasterAnalysis} or a {@link PlotAnalysis}, and prints its finding and table. */
@Command(
    name = "analyse",
    aliases = "analyze",
    description = {
      "Coarsen a raster or krige plots, predict the variance at each size, and write a report.",
      "Writes report.html, summary.json, model.json, and for each size S the rasters mean_S.tif,"
          + " variance_S.tif and predicted_variance_S.tif. For plots, the first two hold kriged block means and the variance of their errors."
    },
    footer = {
      "",
      "Example:",
      "  regrain analyse sample-rasters/landsat7-olinda.tif --to 60,120,250 -o out"
    })
final class AnalyseCommand extends JobCommand {
  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description = "A raster, the tiles of a mosaic, or a file of plots.")
  List<String> inputs = new ArrayList<>();

  @Mixin TargetOptions targets = new TargetOptions();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to; made if need be.")
  Path folder;

  @Mixin MethodOption method = new MethodOption();

  @Mixin FitOption fit = new FitOption();

  @Mixin LagOptions lags = new LagOptions();
  @Mixin DataOptions data = new DataOptions();
  @Mixin CompressOption compress = new CompressOption();

  @Override
  Result run(Job job) {
    targets.check();
    Analysis.Outcome outcome =
        data.read(
            Inputs.expand(inputs, job.workspace().store()),
            job,
            band -> of(band, job),
            plots -> of(plots, job));
    return new Result(
        () -> outcome.finding().headline() + ".\n\n" + ForecastTable.of(outcome.forecast()) + "\n",
        outcome.forecast()::json);
  }

  private Analysis.Outcome of(Band band, Job job) {
    return new RasterAnalysis(band, targets.on(band.grid()), folder, job.outputs())
        .run(settings(band.grid().crs(), job), provenance(band.name(), job), job.execution());
  }

  private Analysis.Outcome of(Plots plots, Job job) {
    return new PlotAnalysis(plots, targets.among(plots), folder, job.outputs())
        .run(settings(plots.crs(), job), provenance(plots.name(), job), job.execution());
  }

  private Analysis.Settings settings(Crs crs, Job job) {
    return new Analysis.Settings(
        lags.in(crs.groundUnit(), seed),
        fit.options(),
        model -> method.applyTo(model, job.execution()),
        compress.compression);
  }

  private Analysis.Provenance provenance(String name, Job job) {
    String subject =
        new File(inputs.get(0)).getName()
            + (inputs.size() > 1 ? " and others" : "")
            + (name.isEmpty() ? "" : " · " + name);
    return new Analysis.Provenance(subject, job.commandLine(), job::warnings);
  }
}
