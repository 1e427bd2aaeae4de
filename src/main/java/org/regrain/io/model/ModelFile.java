package org.regrain.io.model;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.crs.Unit;
import org.regrain.io.internal.FileFaults;
import org.regrain.io.internal.Json;
import org.regrain.io.internal.Outputs;
import org.regrain.model.Support;
import org.regrain.model.VariogramModel;
import org.regrain.support.ScaleModel;

/**
 * A {@link ScaleModel} as JSON, with its support, unit and the data's variance. The file states its
 * format version, and every later release opens it.
 */
public final class ModelFile {
  private static final String FORMAT = "regrain-model";
  private static final int VERSION = 1;
  private static final long LARGEST_FILE = 16 << 20;

  private ModelFile() {}

  /**
   * Saves a model. The file appears whole or not at all.
   *
   * @throws InputException if the file exists or cannot be written
   */
  public static void write(ScaleModel model, Path file) {
    try (Outputs outputs = new Outputs(false)) {
      outputs.stage(file).write(text(model));
      outputs.commit();
    }
  }

  /** The content of a model's file. */
  public static String text(ScaleModel model) {
    ObjectNode root = Json.object().put("format", FORMAT).put("format_version", VERSION);
    root.put("unit", model.unit().symbol()).put("metres_per_unit", model.unit().metres());
    put(root.putObject("support"), model.support());
    root.put("variance", model.variance());
    root.put("method", model.method().toString()).put("longest_lag", model.longestLag());
    root.putObject("model").put("text", model.model().toString());
    root.putObject("point_model").put("text", model.pointModel().toString());
    root.putObject("finer_model").put("text", model.finerModel().toString());
    return Json.text(root);
  }

  private static void put(ObjectNode node, Support support) {
    switch (support.kind()) {
      case POINT -> node.put("kind", "point");
      case RECTANGLE ->
          node.put("kind", "rectangle")
              .put("width", support.width())
              .put("height", support.height())
              .put("rotation", support.rotation());
      case CIRCLE -> node.put("kind", "circle").put("radius", support.width() / 2);
      case POLYGON -> node.put("kind", "polygon").put("wkt", support.outline().toText());
    }
  }

  /**
   * Opens a saved model.
   *
   * @throws InputException if the file is no model, or comes from a later release
   */
  public static ScaleModel read(Path file) {
    FileFaults.requireFile(file);
    try {
      if (Files.size(file) > LARGEST_FILE) {
        throw new InputException("It is over 16 MB, too large to be one.");
      }
      return from(new ObjectMapper().readTree(Files.readAllBytes(file)));
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String line = at == null ? "" : " at line " + at.getLineNr();
      throw unusable(file, "It is not valid JSON" + line + ".", e);
    } catch (IOException e) {
      throw FileFaults.reading(file, e);
    } catch (InputException e) {
      throw unusable(file, String.valueOf(e.getMessage()), e);
    }
  }

  private static InputException unusable(Path file, String cause, Exception fault) {
    return new InputException(
        file
            + (" cannot be used as a model. " + cause)
            + " 'regrain variogram --save-model' makes such a file.",
        fault);
  }

  private static ScaleModel from(JsonNode root) {
    if (!root.path("format").asText().equals(FORMAT)) {
      throw new InputException("It lacks \"format\": \"" + FORMAT + "\".");
    }
    if (number(root, "format_version") != VERSION) {
      throw new InputException(
          "Its format version is "
              + root.path("format_version")
              + (", and this release reads version " + VERSION + ". Upgrade Regrain."));
    }
    ScaleModel model =
        ScaleModel.ofFitted(
                model(root, "model"),
                support(root.path("support")),
                model(root, "point_model"),
                model(root, "finer_model"),
                numberOr(root, "longest_lag", Double.POSITIVE_INFINITY))
            .withUnit(new Unit(text(root, "unit"), numberOr(root, "metres_per_unit", Double.NaN)));
    if (!root.path("variance").isNull()) {
      model = model.withVariance(number(root, "variance"));
    }
    return switch (text(root, "method")) {
      case "fit" -> model;
      case "rules" -> model.withMethod(ScaleModel.Method.RULES, Execution.defaults());
      default -> throw new InputException("Its \"method\" is neither fit nor rules.");
    };
  }

  private static VariogramModel model(JsonNode root, String key) {
    if (!root.path(key).isObject()) {
      throw new InputException("It lacks the object \"" + key + "\".");
    }
    return VariogramModel.parse(text(root.path(key), "text"));
  }

  private static Support support(JsonNode node) {
    return switch (node.path("kind").asText()) {
      case "point" -> Support.point();
      case "rectangle" ->
          Support.rectangle(number(node, "width"), number(node, "height"))
              .rotated(number(node, "rotation"));
      case "circle" -> Support.circle(number(node, "radius"));
      case "polygon" -> polygon(text(node, "wkt"));
      default -> throw new InputException("Its \"support\" has no known \"kind\".");
    };
  }

  private static Support polygon(String wkt) {
    try {
      return Support.polygon(new WKTReader().read(wkt));
    } catch (ParseException | IllegalArgumentException e) {
      throw new InputException("The \"wkt\" of its support is no polygon.", e);
    }
  }

  private static String text(JsonNode node, String key) {
    if (!node.path(key).isTextual()) {
      throw new InputException("It lacks the text \"" + key + "\".");
    }
    return node.path(key).asText();
  }

  private static double numberOr(JsonNode node, String key, double ifNull) {
    return node.path(key).isNull() ? ifNull : number(node, key);
  }

  private static double number(JsonNode node, String key) {
    if (!node.path(key).isNumber()) {
      throw new InputException("It lacks the number \"" + key + "\".");
    }
    return node.path(key).asDouble();
  }
}
