package org.regrain.analysis.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.regrain.InputException;
import org.regrain.io.internal.Json;
import org.regrain.io.internal.Outputs;
import org.regrain.io.model.ModelFile;
import org.regrain.io.raster.Compression;
import org.regrain.report.internal.Page;
import org.regrain.support.ScaleModel;
import org.regrain.variogram.FitOptions;
import org.regrain.variogram.Lags;

/** What the analyses of a raster and of plots share: their settings, and three of their files. */
public final class Analysis {
  /** Each size adds a few megabytes to the memory, and maps to the report. */
  private static final int MOST_SIZES = 20;

  private final Outputs.Staged reportFile;
  private final Outputs.Staged summaryFile;
  private final Outputs.Staged modelFile;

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

  /** Claims the files. */
  Analysis(int sizes, Path folder, Outputs outputs) {
    if (sizes < 1 || sizes > MOST_SIZES) {
      throw new InputException(
          ("An analysis takes from 1 to " + MOST_SIZES + " sizes, not " + sizes)
              + ". Use 'predict' for a longer table.");
    }
    this.reportFile = outputs.stage(folder.resolve("report.html"));
    this.summaryFile = outputs.stage(folder.resolve("summary.json"));
    this.modelFile = outputs.stage(folder.resolve("model.json"));
  }

  void write(Page page, Forecast forecast, Provenance provenance) {
    reportFile.write(
        page.warnings(provenance.warnings().get()).command(provenance.command()).html());
    summaryFile.write(Json.text(forecast.json()));
    modelFile.write(ModelFile.text(forecast.model()));
  }
}
