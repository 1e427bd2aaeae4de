package org.regrain.crs.internal;

/**
 * Ground lengths on the WGS 84 ellipsoid. Other terrestrial ellipsoids differ by under 0.02%.
 * Latitudes are in degrees.
 */
public final class Earth {
  public static final double SEMI_MAJOR_AXIS = 6378137;
  public static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

  private Earth() {}

  /** Metres in one degree of longitude. */
  public static double metresEast(double latitude) {
    return Math.toRadians(SEMI_MAJOR_AXIS)
        * Math.cos(Math.toRadians(latitude))
        / Math.sqrt(curvatureTerm(latitude));
  }

  /** Metres in one degree of latitude. */
  public static double metresNorth(double latitude) {
    return Math.toRadians(SEMI_MAJOR_AXIS)
        * (1 - ECCENTRICITY_SQUARED)
        / Math.pow(curvatureTerm(latitude), 1.5);
  }

  /** Square metres between the equator and a latitude, per degree of longitude; negative south. */
  public static double zoneArea(double latitude) {
    double sine = Math.sin(Math.toRadians(Math.max(-90, Math.min(90, latitude))));
    double e = Math.sqrt(ECCENTRICITY_SQUARED);
    double q =
        sine / (1 - e * e * sine * sine) + Math.log((1 + e * sine) / (1 - e * sine)) / (2 * e);
    return Math.toRadians(SEMI_MAJOR_AXIS * SEMI_MAJOR_AXIS) * (1 - e * e) * q / 2;
  }

  /** The Earth-centred unit vector that points up at a place. */
  public static double[] up(double longitude, double latitude) {
    double lambda = Math.toRadians(longitude);
    double phi = Math.toRadians(latitude);
    return new double[] {
      Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)
    };
  }

  /** The Earth-centred coordinates of a place, in metres. */
  public static double[] position(double longitude, double latitude) {
    double[] up = up(longitude, latitude);
    double normal = SEMI_MAJOR_AXIS / Math.sqrt(1 - ECCENTRICITY_SQUARED * up[2] * up[2]);
    return new double[] {
      normal * up[0], normal * up[1], normal * (1 - ECCENTRICITY_SQUARED) * up[2]
    };
  }

  private static double curvatureTerm(double latitude) {
    double sine = Math.sin(Math.toRadians(latitude));
    return 1 - ECCENTRICITY_SQUARED * sine * sine;
  }
}
