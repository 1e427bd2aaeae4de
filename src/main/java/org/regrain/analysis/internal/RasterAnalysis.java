package org.regrain.analysis.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.grid.Band;
import org.regrain.grid.Grid;
import org.regrain.grid.internal.Ground;
import org.regrain.grid.internal.Target;
import org.regrain.internal.Numbers;
import org.regrain.io.internal.Outputs;
import org.regrain.model.VariogramModel;
import org.regrain.report.internal.Page;
import org.regrain.support.ScaleModel;
import org.regrain.variogram.EmpiricalVariogram;

/**
 * The whole analysis of one band: its variogram and model, the rasters of each size, and the
 * report. It reads the band twice, and twice more for each size.
 */
public final class RasterAnalysis {

  private final Band band;
  private final Analysis files;
  private final List<SizeJob> jobs;

  /** Checks every size and claims every file in the folder, so that bad input fails at once. */
  public RasterAnalysis(Band band, List<Target> targets, Path folder, Outputs outputs) {
    this.band = band;
    this.files = new Analysis(targets.size(), folder, outputs);
    this.jobs = targets.stream().map(t -> SizeJob.stage(band, t, folder, outputs)).toList();
  }

  /** Fills the staged files, which the caller then commits. */
  public Analysis.Outcome run(
      Analysis.Settings settings, Analysis.Provenance provenance, Execution execution) {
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
        .section("Where variance is lost", raster.varianceMaps());
    if (variogram != null) {
      TripletSection triplet = TripletSection.ofCells(variogram, model);
      page.section(TripletSection.TITLE, triplet.blocks());
    }
    files.write(page, forecast, provenance);
    return new Analysis.Outcome(finding, forecast);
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
