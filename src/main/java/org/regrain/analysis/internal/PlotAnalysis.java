package org.regrain.analysis.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.crs.Crs;
import org.regrain.crs.Unit;
import org.regrain.crs.internal.Size;
import org.regrain.grid.Grid;
import org.regrain.grid.Raster;
import org.regrain.grid.internal.Extent;
import org.regrain.grid.internal.Ground;
import org.regrain.grid.internal.Target;
import org.regrain.internal.Numbers;
import org.regrain.io.internal.Outputs;
import org.regrain.io.raster.internal.RasterWriter;
import org.regrain.io.raster.internal.RasterWriter.Part;
import org.regrain.kriging.Kriging;
import org.regrain.kriging.internal.Validation;
import org.regrain.model.Support;
import org.regrain.plots.Plots;
import org.regrain.plots.internal.Bounds;
import org.regrain.report.internal.Page;
import org.regrain.report.internal.Preview;
import org.regrain.support.ScaleModel;
import org.regrain.variogram.EmpiricalVariogram;

/**
 * The whole analysis of plots: their variogram and model, kriged blocks of each size, and the
 * report.
 */
public final class PlotAnalysis {
  private static final long MOST_BLOCKS = 100_000_000;

  private final Plots plots;
  private final Analysis files;
  private final List<Blocks> sizes = new ArrayList<>();

  private record Blocks(Forecast.Request request, Grid grid, List<Part> files) {}

  /** Checks every size and claims every file in the folder, so that bad input fails at once. */
  public PlotAnalysis(Plots plots, List<Size> sizes, Path folder, Outputs outputs) {
    this.plots = plots;
    this.files = new Analysis(sizes.size(), folder, outputs);
    for (Size size : sizes) {
      Grid grid = Extent.of(Bounds.of(plots)).snapped(size, plots.crs()).grid(size, plots.crs());
      if (grid.cellCount() > MOST_BLOCKS) {
        throw new InputException(
            ("Size "
                    + size
                    + " cuts the area of "
                    + plots.source()
                    + " into over 100 million blocks.")
                + " Choose a larger size, or use 'predict', which makes no map.");
      }
      List<Part> parts =
          List.of(
              Part.stage(outputs, folder.resolve("mean_" + size + ".tif"), 0, 1),
              Part.stage(outputs, folder.resolve("variance_" + size + ".tif"), 1, 1));
      this.sizes.add(new Blocks(request(plots, size), grid, parts));
    }
  }

  /** A size on the ground among some plots. In longitude and latitude, a bare one is in degrees. */
  public static Forecast.Request request(Plots plots, Size size) {
    Crs crs = plots.crs();
    Envelope box = Bounds.of(plots);
    size.check(crs, box.maxExtent());
    double latitude = box.centre().y;
    double width = size.widthIn(crs, latitude);
    double height = size.heightIn(crs, latitude);
    Grid cell = Grid.northUp(1, 1, 0, latitude + height / 2, width, height, crs);
    return new Forecast.Request(size.toString(), Ground.of(cell).cell(), Double.NaN);
  }

  /** Fills the staged files, which the caller then commits. */
  public Analysis.Outcome run(
      Analysis.Settings settings, Analysis.Provenance provenance, Execution execution) {
    EmpiricalVariogram variogram = KrigingModel.variogram(plots, settings.lags(), execution);
    ScaleModel fitted = ScaleModel.fit(variogram, settings.fit(), execution);
    Kriging kriging =
        Kriging.of(plots, KrigingModel.fit(plots, variogram, settings.fit(), execution), execution);
    List<PlotSections.Kriged> maps = new ArrayList<>();
    for (Blocks size : sizes) {
      Grid grid = size.grid;
      var seen =
          new PlotSections.Kriged(
              size.request.label(),
              new Preview(grid, grid.bounds()),
              new Preview(grid, grid.bounds()));
      Raster watched =
          Survey.watched(
              kriging.blocks(grid),
              (window, values) -> {
                seen.mean().add(window, values[0]);
                seen.variance().add(window, values[1]);
              });
      RasterWriter.write(watched, size.files, settings.compression(), execution);
      maps.add(seen);
    }
    Forecast forecast =
        Forecast.of(
            settings.method().apply(fitted),
            sizes.stream().map(Blocks::request).toList(),
            execution);
    Terms terms = terms();
    Page.Finding finding = ScaleFinding.of(forecast, terms);
    ScaleSections scale = new ScaleSections(forecast, terms);
    PlotSections own = new PlotSections(plots, maps, terms);
    Page page =
        new Page(provenance.subject(), finding)
            .section("Variance against plot size", scale.varianceAgainstSize())
            .section("Variograms", scale.variograms(variogram))
            .section("Variograms by direction", scale.directions(variogram))
            .section(
                "The plots",
                own.values(variogram, Validation.of(kriging.plots(), kriging.leaveOneOut())))
            .section("Nugget and range", scale.nuggetAndRange())
            .section("Kriged blocks", own.maps())
            .section(
                TripletSection.TITLE,
                TripletSection.ofPlots(plots, variogram, forecast.model()).blocks());
    files.write(page, forecast, provenance);
    return new Analysis.Outcome(finding, forecast);
  }

  private Terms terms() {
    Support own = plots.support();
    Unit ground = plots.crs().groundUnit();
    double side = Numbers.round(Math.sqrt(own.area()), 4);
    String label =
        own.kind() == Support.Kind.RECTANGLE
            ? Target.label(own.width(), own.height())
            : Target.label(side, side);
    String unit = plots.crs().isGeographic() ? ground.symbol() : "";
    return new Terms("plot", own.isPoint() ? "" : label + unit, plots.crs().unit(), "");
  }
}
