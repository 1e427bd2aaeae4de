package org.regrain.io.vector.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regrain.io.table.internal.Names;

/**
 * The columns of a table that place its rows: x and y, or well-known text in both roles.
 *
 * @param geographic whether their names say longitude and latitude
 */
record CoordinateColumns(int x, int y, boolean geographic) {
  private static final String PREFIX = "(point|coord|coords|pos|utm|gps|plot|decimal|g)?";
  private static final String SUFFIX =
      "(m|km|ft|metres|meters|utm|coord|coords|coordinate|pos|loc|dd|deg|degrees|wgs84)?";

  private static final Usual DEGREES =
      new Usual(name("lon|long|lng|longitude"), name("lat|latitude"));

  /** In order of preference. Plane coordinates come first, being measured more exactly. */
  private static final List<Usual> USUAL =
      List.of(
          new Usual(Pattern.compile("x"), Pattern.compile("y")),
          new Usual(name("x"), name("y")),
          new Usual(name("east|easting"), name("north|northing")),
          new Usual(
              Pattern.compile("utme|coordsx1|rechtswert"),
              Pattern.compile("utmn|coordsx2|hochwert")),
          DEGREES,
          new Usual(Pattern.compile("e"), Pattern.compile("n")));

  private static final Pattern WKT = Pattern.compile("wkt|wktgeom|geom|geometry|thegeom");

  private record Usual(Pattern x, Pattern y) {}

  private static Pattern name(String words) {
    return Pattern.compile(PREFIX + "(" + words + ")" + SUFFIX);
  }

  /** The columns, if the names say which they are without doubt. */
  static Optional<CoordinateColumns> in(
      List<String> names, @Nullable String xName, @Nullable String yName) {
    List<String> stems = names.stream().map(Names::stem).toList();
    for (Usual usual : USUAL) {
      int[] x = xName == null ? matching(stems, usual.x) : Names.matches(names, xName);
      int[] y = yName == null ? matching(stems, usual.y) : Names.matches(names, yName);
      if (x.length == 1 && y.length == 1 && x[0] != y[0]) {
        boolean geographic =
            DEGREES.x.matcher(stems.get(x[0])).matches()
                && DEGREES.y.matcher(stems.get(y[0])).matches();
        return Optional.of(new CoordinateColumns(x[0], y[0], geographic));
      }
    }
    int[] text = matching(stems, WKT);
    return xName == null && yName == null && text.length == 1
        ? Optional.of(new CoordinateColumns(text[0], text[0], false))
        : Optional.empty();
  }

  private static int[] matching(List<String> stems, Pattern form) {
    return IntStream.range(0, stems.size())
        .filter(i -> form.matcher(stems.get(i)).matches())
        .toArray();
  }

  boolean isText() {
    return x == y;
  }
}
