package org.regrain.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.aggregation.internal.ObservedVariance;
import org.regrain.analysis.internal.Forecast;
import org.regrain.analysis.internal.Forecast.Request;
import org.regrain.analysis.internal.KrigingModel;
import org.regrain.analysis.internal.PlotAnalysis;
import org.regrain.crs.Unit;
import org.regrain.grid.Band;
import org.regrain.grid.internal.Ground;
import org.regrain.grid.internal.Target;
import org.regrain.plots.Plots;
import org.regrain.support.ScaleModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Prints a {@link Forecast}, from data or from a model alone. */
@Command(
    name = "predict",
    description = {
      "Predict the variance and variogram at other sizes.",
      "Fits a raster or plots, unless --model is given. Shows the observed and classical variance too."
    },
    footer = {
      "",
      "Examples:",
      "  regrain predict sample-rasters/landsat7-olinda.tif --to 15,60,120,250",
      "  regrain predict --model 'nugget(0.0446) + exponential(0.0151, range=104)' --support 5 --to 10"
    })
final class PredictCommand extends SceneCommand {

  @Mixin TargetOptions targets = new TargetOptions();
  @Mixin ModelOption model = new ModelOption();
  @Mixin MethodOption method = new MethodOption();
  @Mixin ResultOption saved = new ResultOption();
  @Mixin FitOption fit = new FitOption();
  @Mixin LagOptions lags = new LagOptions();
  @Mixin DataOptions data = new DataOptions();

  @Override
  void check() {
    targets.check();
  }

  @Override
  @Nullable String output() {
    return saved.file;
  }

  @Override
  boolean needsInput() {
    return false;
  }

  @Override
  Result run(Task task, Job job) {
    return saved.saving(
        task,
        job,
        () -> {
          Forecast forecast =
              task.inputs().isEmpty()
                  ? ofModel(job)
                  : data.read(
                      task.inputs(), job, band -> ofBand(band, job), plots -> ofPlots(plots, job));
          return new Result(() -> ForecastTable.describe(forecast), forecast::json);
        });
  }

  private Forecast ofModel(Job job) {
    if (!model.isGiven()) {
      throw new InputException("Name a raster or a file of plots, or give --model.");
    }
    if (model.isSaved() && data.support.isGiven()) {
      throw new InputException(model.text + " holds its own support. Leave out --support.");
    }
    Unit unit = data.support.unit().orElse(Unit.UNKNOWN);
    ScaleModel scale = model.load(data.support.in(unit), unit, job);
    return forecast(scale, targets.requests(scale.support(), scale.unit()), job);
  }

  private Forecast ofPlots(Plots plots, Job job) {
    List<Request> requests =
        targets.among(plots).stream().map(size -> PlotAnalysis.request(plots, size)).toList();
    Unit unit = plots.crs().groundUnit();
    ScaleModel scale =
        model.isGiven()
            ? model.load(plots.support(), unit, job)
            : ScaleModel.fit(
                KrigingModel.variogram(plots, lags.in(unit, seed), job.execution()),
                fit.options(),
                job.execution());
    return forecast(scale, requests, job);
  }

  private Forecast forecast(ScaleModel scale, List<Request> requests, Job job) {
    return Forecast.of(method.applyTo(scale, job.execution()), requests, job.execution());
  }

  private Forecast ofBand(Band band, Job job) {
    Execution execution = job.execution();
    List<Target> sizes = targets.on(band.grid());
    Unit unit = band.grid().crs().groundUnit();
    ScaleModel scale =
        model.isGiven()
            ? model.load(Ground.of(band.grid()).cell(), unit, job)
            : ScaleModel.fit(lags.estimate(band, seed, job), fit.options(), execution);
    List<Request> requests = new ArrayList<>();
    for (Target size : sizes) {
      double observed = ObservedVariance.of(band, size, execution);
      requests.add(new Request(size.label(), size.supportOn(band.grid()), observed));
    }
    return forecast(scale, requests, job);
  }
}
