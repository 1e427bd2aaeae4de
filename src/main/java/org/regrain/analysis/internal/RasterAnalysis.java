package org.regrain.analysis.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.grid.Band;
import org.regrain.grid.Grid;
import org.regrain.grid.internal.Ground;
import org.regrain.grid.internal.Target;
import org.regrain.internal.Numbers;
import org.regrain.io.internal.Json;
import org.regrain.io.internal.Outputs;
import org.regrain.io.model.ModelFile;
import org.regrain.io.raster.Compression;
import org.regrain.model.VariogramModel;
import org.regrain.report.internal.Page;
import org.regrain.support.ScaleModel;
import org.regrain.variogram.EmpiricalVariogram;
import org.regrain.variogram.FitOptions;
import org.regrain.variogram.Lags;

/**
 * The whole analysis of one band: its variogram and model, the rasters of each size, and the
 * report. It reads the band twice, and twice more for each size.
 */
public final class RasterAnalysis {
  /** Each size adds a few megabytes to the memory, and four maps to the report. */
  private static final int MOST_SIZES = 20;

  private final Band band;
  private final Outputs.Staged reportFile;
  private final Outputs.Staged summaryFile;
  private final Outputs.Staged modelFile;
  private final List<SizeJob> jobs;

  /**
   * How to analyse.
   *
   * @param method turns the fitted model into the one that predicts
   */
  public record Settings(
      Lags lags, FitOptions fit, UnaryOperator<ScaleModel> method, Compression compression) {}

  /**
   * What a report says of its own making.
   *
   * @param subject names the input
   * @param warnings every warning so far, asked for once the work is done
   */
  public record Provenance(String subject, String command, Supplier<List<String>> warnings) {}

  /** What an analysis found. */
  public record Outcome(Page.Finding finding, Forecast forecast) {}

  /** Checks every size and claims every file in the folder, so that bad input fails at once. */
  public RasterAnalysis(Band band, List<Target> targets, Path folder, Outputs outputs) {
    if (targets.isEmpty() || targets.size() > MOST_SIZES) {
      throw new InputException(
          ("An analysis takes from 1 to " + MOST_SIZES + " sizes, not " + targets.size())
              + ". Use 'predict' for a longer table.");
    }
    this.band = band;
    this.reportFile = outputs.stage(folder.resolve("report.html"));
    this.summaryFile = outputs.stage(folder.resolve("summary.json"));
    this.modelFile = outputs.stage(folder.resolve("model.json"));
    this.jobs = targets.stream().map(t -> SizeJob.stage(band, t, folder, outputs)).toList();
  }

  /** Fills the staged files, which the caller then commits. */
  public Outcome run(Settings settings, Provenance provenance, Execution execution) {
    Survey input = Survey.of(band, execution);
    if (input.moments().count() == 0) {
      throw new InputException(
          band.source() + " has no valid cells. Check the band and its nodata value.");
    }
    // A constant band has nothing to estimate, and may not even have a pair of cells.
    EmpiricalVariogram variogram =
        input.moments().variance() == 0
            ? null
            : EmpiricalVariogram.of(band, settings.lags(), execution);
    ScaleModel model =
        settings
            .method()
            .apply(
                variogram == null
                    ? constantModel(execution)
                    : ScaleModel.fit(variogram, settings.fit(), execution));

    CloseUp closeUp =
        CloseUp.of(band, input.preview(), jobs.stream().map(SizeJob::target).toList());
    List<SizeResult> sizes = new ArrayList<>();
    List<Forecast.Request> requests = new ArrayList<>();
    for (SizeJob job : jobs) {
      SizeResult size = job.write(closeUp, settings.compression(), execution);
      sizes.add(size);
      requests.add(
          new Forecast.Request(
              size.label(), job.target().supportOn(band.grid()), size.observedVariance()));
    }
    Forecast forecast = Forecast.of(model, requests, execution);

    Terms terms = terms();
    Page.Finding finding = ScaleFinding.of(forecast, terms);
    ScaleSections scale = new ScaleSections(forecast, terms);
    RasterSections raster = new RasterSections(input, closeUp, sizes, terms);
    Page page =
        new Page(provenance.subject(), finding)
            .section("Variance against pixel size", scale.varianceAgainstSize());
    if (variogram != null) {
      page.section("Variograms", scale.variograms(variogram))
          .section("Variograms by direction", scale.directions(variogram));
    }
    page.section("Values at each size", raster.distributions())
        .section("Nugget and range", scale.nuggetAndRange())
        .section("The scene at each size", raster.meanMaps())
        .section("Where variance is lost", raster.varianceMaps())
        .warnings(provenance.warnings().get())
        .command(provenance.command());
    reportFile.write(page.html());
    summaryFile.write(Json.text(forecast.json()));
    modelFile.write(ModelFile.text(model));
    return new Outcome(finding, forecast);
  }

  private ScaleModel constantModel(Execution execution) {
    return ScaleModel.of(VariogramModel.of(0), Ground.of(band.grid()).cell(), execution)
        .withUnit(band.grid().crs().groundUnit());
  }

  private Terms terms() {
    Grid grid = band.grid();
    String width = Numbers.digits(grid.cellWidth(), 4);
    String height = Numbers.digits(grid.cellHeight(), 4);
    String own = width.equals(height) ? width : width + "x" + height;
    return new Terms("pixel", own, grid.crs().unit(), band.valueUnit());
  }
}
