package org.regrain.io.vector.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.regrain.InputException;
import org.regrain.Monitor;
import org.regrain.crs.Crs;
import org.regrain.crs.internal.DeclaredCrs;
import org.regrain.io.crs.internal.CrsCodec;
import org.regrain.io.crs.internal.Referencing;

/** Brings the geometries of one source into the CRS of another. */
public final class Reprojection {
  /** Straight edges bend in another CRS, so none stays longer than this share of the outline. */
  private static final double LONGEST_EDGE = 1.0 / 32;

  /** ESRI's names that GeoTools does not find, as EPSG has renamed them since. */
  private static final Map<String, Integer> RENAMED =
      Map.of("GCS_OSGB_1936", 4277, "GCS_RGF_1993", 4171);

  private Reprojection() {}

  /** The conversion. Where either CRS is unknown, coordinates are taken to match already. */
  public static UnaryOperator<Geometry> between(Crs from, Crs to, String source, Monitor monitor) {
    boolean fromKnown = DeclaredCrs.of(from).isDefined();
    boolean toKnown = DeclaredCrs.of(to).isDefined();
    if (fromKnown != toKnown) {
      monitor.warning(
          "Only one of "
              + source
              + " and the data has a CRS. Their coordinates are taken to match.");
    }
    if (!fromKnown || !toKnown || CrsCodec.sameCrs(from, to)) {
      return UnaryOperator.identity();
    }
    MathTransform transform = transform(from, to, source, monitor);
    return geometry -> {
      try {
        double edge = LONGEST_EDGE * geometry.getLength();
        Geometry dense = edge > 0 ? Densifier.densify(geometry, edge) : geometry;
        Geometry moved =
            JTS.transform(
                from.isGeographic() && !to.isGeographic() ? withinOneTurn(dense) : dense,
                transform);
        return to.isGeographic() && moved instanceof Polygonal ? Locations.unwrapped(moved) : moved;
      } catch (TransformException | IllegalArgumentException e) {
        throw new InputException(
            source + " lies outside the area that " + to + " covers. Check its CRS.", e);
      }
    };
  }

  /** Cuts a geometry at 180 degrees and brings back what lies beyond, as projections expect. */
  private static Geometry withinOneTurn(Geometry geometry) {
    Envelope box = geometry.getEnvelopeInternal();
    if (box.getMinX() >= -180 && box.getMaxX() <= 180) {
      return geometry;
    }
    Geometry world = Layer.GEOMETRIES.toGeometry(new Envelope(-180, 180, -90, 90));
    if (geometry instanceof Polygonal) {
      List<Polygon> parts = new ArrayList<>();
      for (int turn = -1; turn <= 1; turn++) {
        Geometry inside =
            OverlayNGRobust.overlay(turned(geometry, turn), world, OverlayNG.INTERSECTION);
        PolygonExtracter.getPolygons(inside, parts);
      }
      parts.removeIf(Polygon::isEmpty);
      return Layer.GEOMETRIES.buildGeometry(parts);
    }
    return turned(geometry, -Math.rint(box.centre().x / 360));
  }

  private static Geometry turned(Geometry geometry, double turns) {
    return AffineTransformation.translationInstance(360 * turns, 0).transform(geometry);
  }

  /**
   * ESRI's WKT, as in most {@code .prj} files, names a datum without saying how it is shifted. This
   * is the same CRS on the EPSG datum of that name, if there is one.
   */
  private static CoordinateReferenceSystem onKnownDatum(CoordinateReferenceSystem crs)
      throws FactoryException {
    if (crs instanceof ProjectedCRS projected) {
      return new DefaultProjectedCRS(
          Map.of("name", crs.getName().getCode()),
          projected.getConversionFromBase(),
          (GeographicCRS) onKnownDatum(projected.getBaseCRS()),
          projected.getConversionFromBase().getMathTransform(),
          projected.getCoordinateSystem());
    }
    String name = crs.getName().getCode();
    Integer code = RENAMED.containsKey(name) ? RENAMED.get(name) : CRS.lookupEpsgCode(crs, false);
    return code != null
            && crs instanceof GeographicCRS own
            && CRS.decode("EPSG:" + code) instanceof GeographicCRS known
        ? new DefaultGeographicCRS(name, known.getDatum(), own.getCoordinateSystem())
        : crs;
  }

  private static MathTransform shifted(CoordinateReferenceSystem a, CoordinateReferenceSystem b)
      throws FactoryException {
    try {
      return CRS.findMathTransform(a, b, false);
    } catch (FactoryException notStated) {
      return CRS.findMathTransform(onKnownDatum(a), onKnownDatum(b), false);
    }
  }

  private static MathTransform transform(Crs from, Crs to, String source, Monitor monitor) {
    String refusal =
        (source + " cannot be reprojected from " + from + " to " + to)
            + ". Reproject it first, with ogr2ogr -t_srs.";
    CoordinateReferenceSystem a =
        Referencing.toGeoTools(from).orElseThrow(() -> new InputException(refusal));
    CoordinateReferenceSystem b =
        Referencing.toGeoTools(to).orElseThrow(() -> new InputException(refusal));
    try {
      return shifted(a, b);
    } catch (FactoryException noDatumShift) {
      try {
        MathTransform rough = CRS.findMathTransform(a, b, true);
        monitor.warning(
            (source + " is reprojected without a datum shift, which is unknown,")
                + " so it may lie up to some hundred metres off.");
        return rough;
      } catch (FactoryException e) {
        throw new InputException(refusal, e);
      }
    }
  }
}
