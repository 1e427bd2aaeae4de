package org.regrain.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.regrain.InputException;
import org.regrain.crs.Unit;
import org.regrain.io.model.ModelFile;
import org.regrain.model.Support;
import org.regrain.model.VariogramModel;
import org.regrain.support.ScaleModel;
import picocli.CommandLine.Option;

/** A typed or saved model: {@code --model}. */
final class ModelOption {
  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "A saved model, or text like 'nugget(0.1) + spherical(0.9, range=300)'.")
  @Nullable String text;

  boolean isGiven() {
    return text != null;
  }

  /** Whether it names a file, which brings its own support and unit. */
  boolean isSaved() {
    return text != null
        && (!text.contains("(")
            || text.toLowerCase(Locale.ROOT).endsWith(".json")
            || new File(text).exists());
  }

  /**
   * The model. Typed text is taken to describe values on the given support, in the given unit.
   *
   * @throws InputException if a saved model is in another unit, and both are known
   */
  ScaleModel load(Support support, Unit unit, Job job) {
    if (!isSaved()) {
      VariogramModel typed = VariogramModel.parse(Objects.requireNonNull(text));
      return ScaleModel.of(typed, support, job.execution()).withUnit(unit);
    }
    Path file = job.workspace().localInput(Objects.requireNonNull(text));
    job.outputs().protect(file);
    ScaleModel saved = ModelFile.read(file);
    if (!saved.unit().equals(unit)
        && !saved.unit().equals(Unit.UNKNOWN)
        && !unit.equals(Unit.UNKNOWN)) {
      throw new InputException(
          (text + " has its ranges in " + saved.unit() + ", but the data is in " + unit)
              + ". Fit a model to this data, or type the model with its ranges converted.");
    }
    return saved;
  }

  /** The variogram of the data itself, with no search for the point model behind it. */
  VariogramModel variogram(Support support, Unit unit, Job job) {
    if (!isSaved()) {
      return VariogramModel.parse(Objects.requireNonNull(text));
    }
    ScaleModel saved = load(support, unit, job);
    if (!support.isPoint() && Math.abs(saved.support().area() / support.area() - 1) > 0.1) {
      job.warn(
          text
              + " describes values on another support ("
              + saved.support()
              + ") than the plots' ("
              + support
              + "), and is used as it is.");
    }
    return saved.model();
  }
}
