package org.regrain.io.crs.internal;

import java.util.Optional;
import javax.measure.Quantity;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.cs.CSAuthorityFactory;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.regrain.crs.Unit;

/** Whatever needs GeoTools' referencing, which takes over a second to start. */
public final class Referencing {
  private Referencing() {}

  static Optional<Unit> unitOfCrs(int epsg) {
    try {
      return Optional.ofNullable(CRS.getHorizontalCRS(CRS.decode("EPSG:" + epsg, true)))
          .map(Referencing::unit);
    } catch (FactoryException e) {
      return Optional.empty();
    }
  }

  static Optional<Unit> unitOfCode(int code) {
    try {
      CSAuthorityFactory epsg = ReferencingFactoryFinder.getCSAuthorityFactory("EPSG", null);
      return Optional.of(Unit.ofMetres(size(epsg.createUnit("EPSG:" + code))));
    } catch (FactoryException e) {
      return Optional.empty();
    }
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
