package org.regrain.crs.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.regrain.InputException;
import org.regrain.crs.Unit;
import org.regrain.internal.Checks;
import org.regrain.internal.Numbers;

/** A length as typed: {@code 120}, {@code 1km} or {@code 0.1deg}. The unit is null if left out. */
public record Length(double value, @Nullable Unit unit) {
  private static final Pattern FORM =
      Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?)\\s*([a-z°-]*)");

  public Length {
    Checks.notNegative("A length", value);
  }

  public static Length parse(String text) {
    Matcher match = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      throw new InputException("'" + text + "' is not a length. Write it like 120, 1km or 0.1deg.");
    }
    return new Length(Double.parseDouble(match.group(1)), unitNamed(match.group(2), text));
  }

  private static @Nullable Unit unitNamed(String symbol, String text) {
    return switch (symbol) {
      case "" -> null;
      case "m" -> Unit.METRE;
      case "km" -> Unit.ofMetres(1000);
      case "cm" -> new Unit("cm", 0.01);
      case "mm" -> new Unit("mm", 0.001);
      case "mi" -> new Unit("mi", 1609.344);
      case "ft" -> Unit.FOOT;
      case "us-ft" -> Unit.US_FOOT;
      case "deg", "°" -> Unit.DEGREE;
      default ->
          throw new InputException(
              "'" + text + "' has an unknown unit. Use m, km, cm, mm, ft, us-ft, mi or deg.");
    };
  }

  /** Its value in the wanted unit, which a bare number is taken to be in already. */
  public double in(Unit wanted) {
    if (unit == null || unit.equals(wanted)) {
      return value;
    }
    if (unit.isLength() && wanted.isLength()) {
      return value * unit.metres() / wanted.metres();
    }
    String data = wanted.equals(Unit.UNKNOWN) ? "an unknown unit" : wanted.symbol();
    throw new InputException(
        "Cannot convert " + this + ": distances here are in " + data + ". Give a bare number.");
  }

  @Override
  public String toString() {
    return Numbers.exact(value) + (unit == null ? "" : unit.symbol());
  }
}
