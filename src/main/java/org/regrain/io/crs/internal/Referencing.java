package org.regrain.io.crs.internal;

import it.geosolutions.imageio.plugins.tiff.GeoTIFFTagSet;
import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageio.plugins.tiff.TIFFTag;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFIFD;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.measure.Quantity;
import org.geotools.api.metadata.Identifier;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.CSAuthorityFactory;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.geotools.metadata.iso.citation.Citations;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.geotools.referencing.cs.DefaultCartesianCS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.geotools.referencing.wkt.Formattable;
import org.geotools.util.factory.Hints;
import org.regrain.crs.Crs;
import org.regrain.crs.Unit;
import org.regrain.crs.internal.DeclaredCrs;
import org.regrain.crs.internal.GeoKeys;

/** Whatever needs GeoTools' referencing, which takes over a second to start. */
public final class Referencing {
  /** Two definitions that place a point this close, in metres, differ only in their rounding. */
  private static final double SAME_PLACE = 0.05;

  private static final double METRES_IN_DEGREE = 111_000;

  /** How far from a projection's origin, in metres, two definitions are compared. */
  private static final double PROBE = 200_000;

  private Referencing() {}

  /**
   * GeoTools' form of a CRS, east or longitude first; empty if it is undefined or unknown there.
   */
  public static Optional<CoordinateReferenceSystem> toGeoTools(Crs crs) {
    DeclaredCrs declared = DeclaredCrs.of(crs);
    Optional<CoordinateReferenceSystem> result =
        declared.epsg() == 0 ? Optional.empty() : decode(declared.epsg());
    // Keys may override the unit of their code.
    result = result.filter(found -> unit(found).equals(crs.unit()));
    if (result.isEmpty() && declared.wkt() != null) {
      result = parse(declared.wkt());
    }
    if (result.isEmpty() && declared.keys() != null) {
      // What GeoTools builds from keys names their unit but projects to metres; its WKT is right.
      result =
          interpret(originInMetres(declared.keys(), crs.unit()))
              .flatMap(built -> parse(wkt(built)));
    }
    return result.map(Referencing::eastFirst);
  }

  /** Our form of a CRS. Coordinates are taken to be east or longitude first, whatever it says. */
  public static Crs fromGeoTools(CoordinateReferenceSystem crs) {
    CoordinateReferenceSystem horizontal = CRS.getHorizontalCRS(crs);
    if (!(horizontal instanceof GeographicCRS || horizontal instanceof ProjectedCRS)) {
      return Crs.local(Unit.UNKNOWN);
    }
    int epsg = 0;
    for (Identifier id : horizontal.getIdentifiers()) {
      if (Citations.identifierMatches(id.getAuthority(), "EPSG")
          && id.getCode().matches("\\d{1,6}")) {
        epsg = Integer.parseInt(id.getCode());
      }
    }
    return new DeclaredCrs(unit(horizontal), epsg, wkt(eastFirst(horizontal)), null);
  }

  /** WKT 1 on one line, without the polar axes and the name of a method that GDAL rejects. */
  static String wkt(CoordinateReferenceSystem crs) {
    String wkt =
        crs instanceof Formattable text ? text.toWKT(Formattable.SINGLE_LINE, false) : crs.toWKT();
    String pole = wkt.contains("\"Standard_Parallel_1\", -") ? "South" : "North";
    return wkt.replaceAll(
            "PROJECTION\\[\"Polar Stereographic \\(variant B\\)\"[^\\]]*]]",
            "PROJECTION[\"Stereographic_" + pole + "_Pole\"]")
        .replaceAll(",\\s*AXIS\\[[^\\]]* along [^\\]]*]", "")
        .replace("\"Oblique_Mercator\"", "\"Hotine_Oblique_Mercator_Azimuth_Center\"");
  }

  /** Whether the same coordinates are the same place in both; false if GeoTools cannot tell. */
  static boolean agree(Crs first, Crs second) {
    Optional<CoordinateReferenceSystem> from = toGeoTools(first);
    Optional<CoordinateReferenceSystem> to = toGeoTools(second);
    if (from.isEmpty() || to.isEmpty()) {
      return false;
    }
    double metres = first.unit().isLength() ? first.unit().metres() : METRES_IN_DEGREE;
    double x = parameter(from.get(), "false_easting");
    double y = parameter(from.get(), "false_northing");
    double step = PROBE / metres;
    double[] points = {x + step, y + step, x - step, y - step / 2};
    double[] moved = new double[points.length];
    try {
      // Lenient, because ESRI's WKT names a datum without saying how it is shifted.
      CRS.findMathTransform(from.get(), to.get(), true).transform(points, 0, moved, 0, 2);
    } catch (FactoryException | TransformException e) {
      return false;
    }
    return IntStream.range(0, points.length)
        .allMatch(i -> Math.abs(moved[i] - points[i]) * metres < SAME_PLACE);
  }

  private static double parameter(CoordinateReferenceSystem crs, String name) {
    if (crs instanceof ProjectedCRS projected) {
      for (GeneralParameterValue value :
          projected.getConversionFromBase().getParameterValues().values()) {
        if (value instanceof ParameterValue<?> number
            && value.getDescriptor().getName().getCode().equalsIgnoreCase(name)) {
          return number.doubleValue() * size(number.getUnit()) / unit(crs).metres();
        }
      }
    }
    return 0;
  }

  static Optional<Unit> unitOfCrs(int epsg) {
    return decode(epsg).map(Referencing::unit);
  }

  static Optional<Unit> unitOfCode(int code) {
    try {
      CSAuthorityFactory epsg = ReferencingFactoryFinder.getCSAuthorityFactory("EPSG", null);
      return Optional.of(Unit.ofMetres(size(epsg.createUnit("EPSG:" + code))));
    } catch (FactoryException e) {
      return Optional.empty();
    }
  }

  private static Optional<CoordinateReferenceSystem> decode(int epsg) {
    try {
      return Optional.ofNullable(CRS.getHorizontalCRS(CRS.decode("EPSG:" + epsg, true)));
    } catch (FactoryException e) {
      return Optional.empty();
    }
  }

  private static Optional<CoordinateReferenceSystem> parse(String wkt) {
    try {
      return Optional.ofNullable(CRS.getHorizontalCRS(CRS.parseWKT(wkt)));
    } catch (FactoryException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Keys give a false origin in the CRS's unit, but GeoTools reads it as metres. */
  private static GeoKeys originInMetres(GeoKeys keys, Unit unit) {
    KeyTable table = KeyTable.of(keys);
    for (int key : KeyTable.FALSE_ORIGINS) {
      double metres = table.number(key) * unit.metres();
      if (!Double.isNaN(metres)) {
        table.put(key, List.of(metres));
      }
    }
    return table.toKeys();
  }

  private static Optional<CoordinateReferenceSystem> interpret(GeoKeys keys) {
    GeoTIFFTagSet tags = GeoTIFFTagSet.getInstance();
    TIFFIFD fields = new TIFFIFD(new ArrayList<>(List.of(tags)));
    char[] directory = new char[keys.directory().size()];
    for (int i = 0; i < directory.length; i++) {
      directory[i] = (char) keys.directory().get(i).intValue();
    }
    double[] doubles = keys.doubles().stream().mapToDouble(Double::doubleValue).toArray();
    fields.addTIFFField(
        new TIFFField(
            tags.getTag(GeoTIFFTagSet.TAG_GEO_KEY_DIRECTORY),
            TIFFTag.TIFF_SHORT,
            directory.length,
            directory));
    fields.addTIFFField(
        new TIFFField(
            tags.getTag(GeoTIFFTagSet.TAG_GEO_DOUBLE_PARAMS),
            TIFFTag.TIFF_DOUBLE,
            doubles.length,
            doubles));
    fields.addTIFFField(
        new TIFFField(
            tags.getTag(GeoTIFFTagSet.TAG_GEO_ASCII_PARAMS),
            TIFFTag.TIFF_ASCII,
            1,
            new String[] {keys.ascii()}));
    try {
      return Optional.ofNullable(
          new GeoTiffMetadata2CRSAdapter(new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true))
              .createCoordinateSystem(
                  new GeoTiffIIOMetadataDecoder(new TIFFImageMetadata(fields))));
    } catch (Exception e) {
      // The adapter declares Exception, and throws several kinds for keys that it does not know.
      return Optional.empty();
    }
  }

  private static CoordinateReferenceSystem eastFirst(CoordinateReferenceSystem crs) {
    if (CRS.getAxisOrder(crs) != CRS.AxisOrder.NORTH_EAST) {
      return crs;
    }
    Map<String, String> name = Map.of("name", crs.getName().getCode());
    var north = crs.getCoordinateSystem().getAxis(0);
    var east = crs.getCoordinateSystem().getAxis(1);
    if (crs instanceof ProjectedCRS projected) {
      return new DefaultProjectedCRS(
          name,
          projected.getConversionFromBase(),
          projected.getBaseCRS(),
          swapped(projected),
          new DefaultCartesianCS(name, east, north));
    }
    return crs instanceof GeographicCRS geographic
        ? new DefaultGeographicCRS(
            name, geographic.getDatum(), new DefaultEllipsoidalCS(name, east, north))
        : crs;
  }

  private static MathTransform swapped(ProjectedCRS crs) {
    return ConcatenatedTransform.create(
        crs.getConversionFromBase().getMathTransform(), new AffineTransform2D(0, 1, 1, 0, 0, 0));
  }

  private static Unit unit(CoordinateReferenceSystem crs) {
    double size = size(crs.getCoordinateSystem().getAxis(0).getUnit());
    return crs instanceof GeographicCRS ? Units.ofRadians(size) : Unit.ofMetres(size);
  }

  /** In metres or radians. */
  private static <Q extends Quantity<Q>> double size(javax.measure.Unit<Q> unit) {
    return unit.getConverterTo(unit.getSystemUnit()).convert(1.0);
  }
}
