package org.regrain.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.crs.Unit;
import org.regrain.model.Support;
import org.regrain.model.VariogramModel;
import org.regrain.support.ScaleModel;

class ModelFileTest {
  /** Users have files like this one. Never change it: add a fixture for each new version. */
  private static final Path VERSION_1 = Path.of("src/test/resources/model-version-1.json");

  @TempDir Path folder;

  static List<Support> supports() {
    return List.of(
        Support.point(),
        Support.rectangle(3, 2).rotated(30),
        Support.circle(2),
        Support.polygon(Support.square(3).outline()));
  }

  @Test
  void opensVersion1() {
    ScaleModel model = ModelFile.read(VERSION_1);
    assertThat(model.unit()).isEqualTo(Unit.METRE);
    assertThat(model.model()).hasToString("nugget(0.0446) + exponential(0.0151, range=104)");
    assertThat(model.finerModel().structures()).hasSize(2);
    assertThat(model.longestLag()).isEqualTo(250);
    // The variance, less three quarters of the nugget, less the rise of γ̄ from 5 to 10 m.
    assertThat(model.predict(Support.square(10)).variance())
        .isCloseTo(0.061 - 0.75 * 0.0446 - 0.01633 * (0.143750 - 0.075310), within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("supports")
  void readsBackWhatItWrote(Support support) {
    ScaleModel model =
        ScaleModel.of(
                VariogramModel.parse("nugget(1) + matern(2, range=30, minor=9, azimuth=10)"),
                support,
                Execution.defaults())
            .withUnit(Unit.US_FOOT)
            .withVariance(3.5);
    ModelFile.write(model, folder.resolve("m.json"));
    assertThat(ModelFile.read(folder.resolve("m.json")))
        .extracting(
            ScaleModel::support,
            ScaleModel::unit,
            ScaleModel::variance,
            ScaleModel::method,
            ScaleModel::pointModel)
        .containsExactly(support, Unit.US_FOOT, 3.5, ScaleModel.Method.RULES, model.pointModel());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void opensAFileThatAnEditorSavedWithAMark(String encoding) throws IOException {
    String text = "\uFEFF" + Files.readString(VERSION_1).replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("m.json"), text, Charset.forName(encoding));
    assertThat(ModelFile.read(file).variance()).isEqualTo(0.061);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format_version": 1 | "format_version": 2 | Upgrade Regrain
          regrain-model       | other               | "format"
          "variance": 0.061   | "variance": "0.061" | "variance"
          "variance": 0.061   | "variance": -1      | 0 or more
          "width": 5.0,       | "width": 5,0,       | line 8
          "point_model"       | "points"            | "point_model"
          """)
  void namesTheFileAndTheCause(String good, String bad, String cause) throws IOException {
    Path file =
        Files.writeString(folder.resolve("m.json"), Files.readString(VERSION_1).replace(good, bad));
    assertThatThrownBy(() -> ModelFile.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m.json", cause);
  }
}
