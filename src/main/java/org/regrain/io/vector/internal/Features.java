package org.regrain.io.vector.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygonal;
import org.regrain.crs.Crs;

/** Features in memory, to be written: all points, or all polygons. */
public record Features(Crs crs, List<Field> fields, List<Feature> features) {
  /** With more fields at the end, whose values are given by each feature's index. */
  public Features plus(List<Field> added, IntFunction<@Nullable Object[]> values) {
    return new Features(
        crs,
        Stream.concat(fields.stream(), added.stream()).toList(),
        IntStream.range(0, features.size())
            .mapToObj(i -> features.get(i).plus(values.apply(i)))
            .toList());
  }

  boolean arePolygons() {
    return features.stream().anyMatch(feature -> feature.geometry() instanceof Polygonal);
  }

  Envelope extent() {
    Envelope extent = new Envelope();
    features.forEach(feature -> extent.expandToInclude(feature.geometry().getEnvelopeInternal()));
    return extent.isNull() ? new Envelope(0, 0, 0, 0) : extent;
  }

  /**
   * The names of the fields, distinct in any letter case. Results come last and keep their names.
   *
   * @param fit joins a name and a suffix into what the format allows
   */
  List<String> distinctNames(Set<String> reserved, BiFunction<String, String, String> fit) {
    Set<String> taken = new HashSet<>(reserved);
    List<String> names = new ArrayList<>();
    for (int i = fields.size() - 1; i >= 0; i--) {
      String wanted = fields.get(i).name().isEmpty() ? "field" : fields.get(i).name();
      String name = fit.apply(wanted, "");
      for (int copy = 1; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = fit.apply(wanted, "_" + copy);
      }
      names.add(0, name);
    }
    return names;
  }
}
