package org.regrain.cli;

import java.nio.file.Path;
import org.regrain.analysis.internal.RasterAnalysis;
import org.regrain.grid.Band;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a {@link RasterAnalysis}, and prints its finding and table. */
@Command(
    name = "analyse",
    aliases = "analyze",
    description = {
      "Coarsen a raster, predict its variance at each size, and write a report.",
      "Writes report.html, summary.json, model.json, and for each size S the rasters mean_S.tif,"
          + " variance_S.tif and predicted_variance_S.tif."
    },
    footer = {
      "",
      "Example:",
      "  regrain analyse sample-rasters/landsat7-olinda.tif --to 60,120,250 -o out"
    })
final class AnalyseCommand extends JobCommand {
  @Parameters(paramLabel = "IN", description = "The raster.")
  Path input;

  @Mixin TargetOptions targets = new TargetOptions();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to; made if need be.")
  Path folder;

  @Mixin RasterOptions rasters = new RasterOptions();
  @Mixin MethodOption method = new MethodOption();

  @Mixin FitOption fit = new FitOption();

  @Mixin LagOptions lags = new LagOptions();
  @Mixin CompressOption compress = new CompressOption();

  @Override
  Result run(Job job) {
    targets.check();
    Band band = rasters.band(input, job);
    var settings =
        new RasterAnalysis.Settings(
            lags.in(band.grid().crs().groundUnit(), seed),
            fit.options(),
            model -> method.applyTo(model, job.execution()),
            compress.compression);
    var provenance = new RasterAnalysis.Provenance(subject(band), job.commandLine(), job::warnings);
    RasterAnalysis.Outcome outcome =
        new RasterAnalysis(band, targets.on(band.grid()), folder, job.outputs())
            .run(settings, provenance, job.execution());
    return new Result(
        () -> outcome.finding().headline() + ".\n\n" + ForecastTable.of(outcome.forecast()) + "\n",
        outcome.forecast()::json);
  }

  private String subject(Band band) {
    return input.getFileName() + (band.name().isEmpty() ? "" : " · " + band.name());
  }
}
