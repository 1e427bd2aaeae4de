package org.regrain.crs.internal;

import java.util.Locale;
import org.regrain.InputException;
import org.regrain.crs.Crs;
import org.regrain.crs.Unit;
import org.regrain.internal.Checks;

/** The size of a cell or block as typed: {@code 120}, {@code 120x60} or {@code 2x1km}. */
public record Size(Length width, Length height) {
  public Size {
    Checks.positive("A size", width.value());
    Checks.positive("A size", height.value());
  }

  public static Size parse(String text) {
    String[] sides = text.toLowerCase(Locale.ROOT).split("[x×]", -1);
    if (sides.length > 2) {
      throw new InputException("'" + text + "' is not a size. Write it like 120, 120x60 or 1km.");
    }
    Length width = Length.parse(sides[0]);
    Length height = Length.parse(sides[sides.length - 1]);
    return new Size(sharing(width, height), sharing(height, width));
  }

  private static Length sharing(Length side, Length other) {
    return side.unit() == null ? new Length(side.value(), other.unit()) : side;
  }

  /** The width in coordinates. A ground length becomes degrees at the given latitude. */
  public double widthIn(Crs crs, double latitude) {
    return isGroundLengthIn(crs, width)
        ? width.in(Unit.METRE) / Earth.metresEast(latitude)
        : width.in(crs.unit());
  }

  /** The height in coordinates. A ground length becomes degrees at the given latitude. */
  public double heightIn(Crs crs, double latitude) {
    return isGroundLengthIn(crs, height)
        ? height.in(Unit.METRE) / Earth.metresNorth(latitude)
        : height.in(crs.unit());
  }

  /**
   * Refuses a size that was surely meant in metres: a bare one of many degrees that dwarfs the
   * data.
   *
   * @param span the data's longer side, in coordinates
   */
  public void check(Crs crs, double span) {
    if (crs.isGeographic()
        && height.unit() == null
        && height.value() > Math.min(180, Math.max(4, 2 * span))) {
      throw new InputException(
          ("The data is in longitude and latitude, so size "
                  + this
                  + " is in degrees, and larger than")
              + (" all of it. Add the unit that you mean, as in " + this + "m."));
    }
  }

  private static boolean isGroundLengthIn(Crs crs, Length side) {
    Unit unit = side.unit();
    return crs.isGeographic() && unit != null && unit.isLength();
  }

  /** Its shortest spelling, which is safe in a file name. */
  @Override
  public String toString() {
    return width.equals(height) ? width.toString() : width + "x" + height;
  }
}
