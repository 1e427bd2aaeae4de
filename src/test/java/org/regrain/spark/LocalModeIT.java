package org.regrain.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regrain.Packages;
import org.regrain.cli.Cli;
import org.regrain.cli.MosaicTest;

/** The packaged jar in local mode, on a file system that only Hadoop's interface can reach. */
class LocalModeIT {
  @TempDir static Path folder;
  private static Path storage;
  private static String printed;

  @BeforeAll
  static void runOnSpark() throws Exception {
    storage = Files.createDirectory(folder.resolve("storage"));
    MosaicTest.cut(storage.resolve("tiles"));
    Files.copy(Path.of("sample-rasters/olinda-stands.gpkg"), storage.resolve("stands.gpkg"));
    Files.write(storage.resolve("cut.tif"), Arrays.copyOf(Files.readAllBytes(Cli.LANDSAT), 90_000));
    List<Path> classPath = new ArrayList<>(Spark.jars());
    classPath.addAll(List.of(Spark.JAR, Packages.home(ManyCommands.class)));
    Stream<String> options =
        Stream.of(
            "-Dspark.master=local[2]",
            "-Dspark.regrain.taskCells=12000",
            "-Dspark.regrain.fileValues=40000",
            "-Dspark.hadoop.fs.viewfs.mounttable.test.link./data=" + storage.toUri(),
            ManyCommands.class.getName());
    Stream<String> commands =
        Stream.of(
                "coarsen @tiles --factor 3.7 -o @mean.tif --variance @variance.tif",
                "coarsen @tiles --factor 1.5 -o @large.tif",
                "variance-map @tiles --factor 4 -o @map.tif",
                "variogram @tiles/t*.{tif,TIF} --within @stands.gpkg -o @variogram.json --save-model @model.json",
                "predict @tiles --model @model.json --factor 4 -o @predict.json",
                "coarsen @tiles --each --factor 4 -o @each",
                "coarsen @tiles --each --factor 4 -o @each",
                "coarsen @tiles --factor 3.7 -o @mean.tif --overwrite",
                "coarsen @tiles --factor 8 -o @mean.tif",
                "coarsen @tiles --factor 8 -o @tiles/t1.tif --overwrite",
                "coarsen @cut.tif --factor 8 -o @never.tif")
            .map(command -> command.replace("@", "viewfs://test/data/"));
    printed =
        Packages.run(
            Spark.java(classPath, folder, Stream.concat(options, commands).toArray()),
            folder.resolve("log"));
  }

  private static JsonNode saved(String name) throws IOException {
    return new ObjectMapper().readTree(storage.resolve(name).toFile());
  }

  @Test
  void badInputIsRefusedAndNothingIsLeftOver() {
    assertThat(printed)
        .contains(
            "statuses [0, 0, 0, 0, 0, 0, 0, 0, 2, 2, 2]",
            "mean.tif already exists",
            "is an input",
            "cut.tif")
        .doesNotContain("\tat ");
    assertThat(storage.toFile().list())
        .noneMatch(name -> name.startsWith(".regrain") || name.contains("never"));
  }

  @Test
  void rastersEqualThoseOfOneMachine() {
    Cli.run(
        "coarsen",
        Cli.LANDSAT,
        "--factor",
        3.7,
        "-o",
        folder.resolve("mean.tif"),
        "--variance",
        folder.resolve("variance.tif"));
    Cli.run("coarsen", Cli.LANDSAT, "--factor", 1.5, "-o", folder.resolve("large.tif"));
    Cli.run("variance-map", Cli.LANDSAT, "--factor", 4, "-o", folder.resolve("map.tif"));
    for (String name : List.of("mean.tif", "variance.tif", "large.tif", "map.tif")) {
      Spark.assertSameRaster(storage.resolve(name), folder.resolve(name));
    }
    assertThat(storage.resolve("mean.tif")).isRegularFile();
    assertThat(storage.resolve("large.tif/mosaic.vrt"))
        .content()
        .contains("rasterXSize=\"233\"", "row0_column0.tif");
  }

  @Test
  void statisticsEqualThoseOfOneMachine() throws IOException {
    JsonNode variogram =
        Cli.json(
            "variogram", Cli.LANDSAT, "--within", storage.resolve("stands.gpkg"), "--fit", "none");
    assertThat(saved("variogram.json").findValues("pairs"))
        .isEqualTo(variogram.findValues("pairs"));
    assertThat(saved("variogram.json").at("/lags/5/gamma").asDouble())
        .isCloseTo(variogram.at("/lags/5/gamma").asDouble(), within(1e-9));
    JsonNode forecast =
        Cli.json("predict", Cli.LANDSAT, "--model", storage.resolve("model.json"), "--factor", 4);
    for (String key : List.of("/predictions/0/variance", "/predictions/0/observed_variance")) {
      assertThat(saved("predict.json").at(key).asDouble())
          .isCloseTo(forecast.at(key).asDouble(), within(1e-9));
    }
  }

  @Test
  void anArchiveIsDoneOnce() {
    assertThat(printed).contains("4 done, 0 skipped", "0 done, 4 skipped");
  }

  @Test
  void sparkIsInNoArtifactAndItsFrontInOne() throws IOException {
    assertThat(Packages.contents(Spark.JAR).keySet())
        .noneMatch(name -> name.matches("org/apache/(spark|hadoop)/.*"));
    for (String other : List.of(".jar", "-cli.zip", "-sources.jar")) {
      assertThat(Packages.contents(Packages.built(other)).keySet())
          .noneMatch(name -> name.matches(".*(/spark/|spark-.*jar|hadoop).*"));
    }
  }
}
