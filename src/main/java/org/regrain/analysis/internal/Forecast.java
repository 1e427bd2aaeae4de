package org.regrain.analysis.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.regrain.Execution;
import org.regrain.Monitor;
import org.regrain.internal.Numbers;
import org.regrain.io.internal.Json;
import org.regrain.model.Support;
import org.regrain.support.Prediction;
import org.regrain.support.ScaleModel;

/** A model's predictions at several sizes, beside what was observed. */
public record Forecast(ScaleModel model, List<Row> rows) {
  /** Below this share of the variance, an error of 0.1% in the model is over 5% of the answer. */
  private static final double SMALL_REMAINDER = 0.02;

  /** Twice the error that the method shows on real imagery at 8 cells. */
  private static final double LARGE_MISS = 0.12;

  /**
   * A size to predict for.
   *
   * @param label the size as the user gave it
   * @param observedVariance NaN where there is none
   */
  public record Request(String label, Support support, double observedVariance) {}

  /** The prediction for one {@link Request}. */
  public record Row(String label, Prediction prediction, double observedVariance) {}

  /** Predicts, and warns of each prediction that deserves doubt. */
  public static Forecast of(ScaleModel model, List<Request> requests, Execution execution) {
    List<Row> rows =
        requests.stream()
            .map(r -> new Row(r.label, model.predict(r.support), r.observedVariance))
            .toList();
    rows.forEach(row -> warn(model, row, execution.monitor()));
    return new Forecast(model, rows);
  }

  private static void warn(ScaleModel model, Row row, Monitor monitor) {
    Prediction prediction = row.prediction;
    String size = "Size " + row.label;
    if (model.isFiner(prediction.support())) {
      monitor.warning(
          (size + " (" + prediction.support() + " " + model.unit() + ")")
              + " is finer than the data, so nothing can confirm its prediction."
              + " It falls short where the data is mostly noise or counts.");
    } else if (prediction.isExtrapolated()) {
      monitor.warning(
          size
              + " is beyond the longest lag that the model was fitted to, "
              + (Numbers.readable(model.longestLag()) + " " + model.unit())
              + ", so its prediction is extrapolated.");
    } else if (model.method() == ScaleModel.Method.FIT
        && Double.isFinite(model.longestLag())
        && prediction.variance() < SMALL_REMAINDER * model.variance()) {
      monitor.warning(
          size + " keeps under 2% of the variance, so its prediction is small but imprecise.");
    } else if (Math.abs(prediction.variance() - row.observedVariance)
        > LARGE_MISS * row.observedVariance) {
      monitor.warning(
          size
              + " has a predicted variance more than 12% from the observed one. Either the"
              + " model fits poorly, or there are so few blocks that it matters where their edges fall.");
    }
  }

  /** The result of {@code predict}, and the content of {@code summary.json}. */
  public ObjectNode json() {
    ObjectNode root = Json.object();
    root.put("unit", model.unit().symbol()).put("method", model.method().toString());
    root.put("variance", model.variance());
    Support own = model.support();
    root.putObject("support")
        .put("width", own.width())
        .put("height", own.height())
        .put("area", own.area());
    ModelJson.put(root, model);
    if (rows.stream().anyMatch(row -> model.isFiner(row.prediction.support()))) {
      ModelJson.put(root, "finer_model", model.finerModel());
    }
    ArrayNode predictions = root.putArray("predictions");
    for (Row row : rows) {
      Prediction prediction = row.prediction;
      predictions
          .addObject()
          .put("size", row.label)
          .put("width", prediction.support().width())
          .put("height", prediction.support().height())
          .put("variance", prediction.variance())
          .put("classical_variance", prediction.classicalVariance())
          .put("observed_variance", row.observedVariance)
          .put("within_variance", prediction.withinVariance())
          .put("nugget", prediction.nugget())
          .put("partial_sill", prediction.partialSill())
          .put("range", prediction.range())
          .put("mean_variogram", prediction.meanVariogram())
          .put("extrapolated", prediction.isExtrapolated());
    }
    return root;
  }
}
