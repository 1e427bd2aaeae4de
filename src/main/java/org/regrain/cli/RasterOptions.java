package org.regrain.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.regrain.InputException;
import org.regrain.crs.Crs;
import org.regrain.crs.internal.DeclaredCrs;
import org.regrain.grid.Band;
import org.regrain.grid.Grid;
import org.regrain.grid.Window;
import org.regrain.grid.internal.Clip;
import org.regrain.grid.internal.Extent;
import org.regrain.io.crs.internal.CrsCodec;
import org.regrain.io.mosaic.internal.Scene;
import picocli.CommandLine.Option;

/** Which part of an input raster a job reads, and what in it is missing. */
final class RasterOptions {
  @Option(
      names = "--band",
      paramLabel = "N",
      description = "The band to use, counted from 1 (default: the first; in coarsen, all).")
  @Nullable Integer band;

  @Option(
      names = "--nodata",
      paramLabel = "VALUE",
      description = "Treat this stored value as missing.")
  @Nullable Double nodata;

  @Option(
      names = "--cells",
      paramLabel = "COL,ROW,W,H",
      description = "Use only this window of a raster; columns and rows count from 0.")
  @Nullable String cells;

  @Option(
      names = "--extent",
      paramLabel = "W,S,E,N",
      description = "Use only the cells whose centres are in this box.")
  @Nullable String extent;

  @Option(
      names = "--within",
      paramLabel = "POLYGONS",
      description = "Use only the cells whose centres are in these polygons.")
  @Nullable String within;

  boolean selectsPart() {
    return band != null || cells != null || extent != null || within != null;
  }

  /** The band that was asked for, or else every band, of one file or a mosaic. */
  Scene everyBand(List<String> files, Job job) {
    if (files.get(0).matches("(?i).*\\.(shp|geojson|csv|tsv)")) {
      throw new InputException(
          files.get(0)
              + " is no raster. To make one from plots use 'krige', or from stems 'quadrats'.");
    }
    Scene all = job.workspace().open(files, nodata);
    return clipped(band == null ? all : all.band(band), job);
  }

  /** The band that was asked for, or else the first. */
  Scene oneBand(List<String> files, Job job) {
    Scene scene = everyBand(files, job);
    int bands = scene.raster().bands().size();
    if (bands > 1) {
      job.note("Using band 1 of " + bands + ". Choose another with --band.");
    }
    return scene.band(1);
  }

  Band band(List<String> files, Job job) {
    return job.workspace().band(oneBand(files, job));
  }

  Band band(Path file, Job job) {
    return band(List.of(file.toString()), job);
  }

  /** The grid of another raster, as it declares it. */
  static Grid gridOf(String reference, Job job) {
    return job.workspace().open(List.of(reference), null).raster().grid();
  }

  /** The grid of another raster, for data in the given CRS. */
  static Grid gridOf(String reference, Crs crs, Job job) {
    Grid grid = gridOf(reference, job);
    boolean known = DeclaredCrs.of(grid.crs()).isDefined();
    if (known != DeclaredCrs.of(crs).isDefined()) {
      job.warn(
          "Only one of "
              + reference
              + " and the data has a CRS. Their coordinates are taken to match.");
    } else if (known && !CrsCodec.sameCrs(grid.crs(), crs)) {
      throw new InputException(
          (reference + " is in " + grid.crs() + ", but the data is in " + crs)
              + ". Reproject one of them first, with gdalwarp or ogr2ogr.");
    }
    return known ? grid : Grid.of(grid.columns(), grid.rows(), grid.transform(), crs);
  }

  private Scene clipped(Scene whole, Job job) {
    Scene scene = whole;
    Crs crs = whole.raster().grid().crs();
    if (cells != null) {
      Window window = window(cells);
      scene = scene.then(raster -> Clip.window(raster, window));
    }
    if (extent != null) {
      scene =
          within(
              scene,
              new GeometryFactory().toGeometry(Extent.parse(extent, crs).envelope()),
              "--extent " + extent);
    }
    if (within != null) {
      scene =
          within(
              scene,
              LayerFlags.polygons(job.workspace().localInput(within), crs, job).union(),
              within);
    }
    return scene;
  }

  private static Scene within(Scene scene, Geometry area, String name) {
    return scene.then(raster -> Clip.within(raster, area, name));
  }

  private static Window window(String text) {
    if (!text.matches("\\d{1,9}(,\\d{1,9}){3}")) {
      throw new InputException(
          "--cells " + text + " is no window. Give column,row,width,height, as in 0,0,500,500.");
    }
    int[] parts = Arrays.stream(text.split(",", -1)).mapToInt(Integer::parseInt).toArray();
    return new Window(parts[0], parts[1], parts[2], parts[3]);
  }
}
