package org.regrain.cli;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.regrain.InputException;
import org.regrain.crs.Crs;
import org.regrain.crs.internal.DeclaredCrs;
import org.regrain.grid.Band;
import org.regrain.grid.Grid;
import org.regrain.grid.Raster;
import org.regrain.grid.Window;
import org.regrain.grid.internal.Clip;
import org.regrain.grid.internal.Extent;
import org.regrain.io.crs.internal.CrsCodec;
import org.regrain.io.raster.GeoTiff;
import org.regrain.io.raster.ReadOptions;
import picocli.CommandLine.Option;

/** Which part of an input raster a job reads, and what in it is missing. */
final class RasterOptions {
  @Option(names = "--band", paramLabel = "N", description = "The band to use, counted from 1.")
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
  @Nullable Path within;

  boolean selectsPart() {
    return band != null || cells != null || extent != null || within != null;
  }

  /** The band that was asked for, or else every band. It closes with the job. */
  Raster raster(Path input, Job job) {
    ReadOptions options = ReadOptions.defaults().withMonitor(job.execution().monitor());
    Raster all = open(input, nodata == null ? options : options.withNodata(nodata), job);
    return clipped(band == null ? all : Raster.of(all.band(band)), job);
  }

  /** The band that was asked for, or else the first. */
  Band band(Path input, Job job) {
    Raster raster = raster(input, job);
    if (raster.bands().size() > 1) {
      job.note("Using band 1 of " + raster.bands().size() + ". Choose another with --band.");
    }
    return raster.band(1);
  }

  /** The grid of another raster, for data in the given CRS. */
  static Grid gridOf(Path reference, Crs crs, Job job) {
    Grid grid = open(reference, ReadOptions.defaults(), job).grid();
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

  static Raster open(Path file, ReadOptions options, Job job) {
    GeoTiff opened = GeoTiff.open(file, options);
    job.onEnd(opened::close);
    opened.files().forEach(job.outputs()::protect);
    return opened;
  }

  private Raster clipped(Raster whole, Job job) {
    Raster raster = cells == null ? whole : Clip.window(whole, window(cells));
    Crs crs = whole.grid().crs();
    if (extent != null) {
      Geometry box = new GeometryFactory().toGeometry(Extent.parse(extent, crs).envelope());
      raster = Clip.within(raster, box, "--extent " + extent);
    }
    if (within != null) {
      Geometry polygons = LayerFlags.polygons(within, crs, job).union();
      raster = Clip.within(raster, polygons, within.toString());
    }
    return raster;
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
