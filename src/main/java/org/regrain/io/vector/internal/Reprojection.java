package org.regrain.io.vector.internal;

import java.util.function.UnaryOperator;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Geometry;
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
        return JTS.transform(edge > 0 ? Densifier.densify(geometry, edge) : geometry, transform);
      } catch (TransformException | IllegalArgumentException e) {
        throw new InputException(
            source + " lies outside the area that " + to + " covers. Check its CRS.", e);
      }
    };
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
      return CRS.findMathTransform(a, b, false);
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
