package org.regrain.geoserver;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.api.data.Parameter;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.regrain.InputException;
import org.regrain.internal.Checks;
import org.regrain.internal.Numbers;

/**
 * One parameter of a process or function. GeoServer publishes a range but need not enforce it, so
 * the same declaration both describes and checks.
 *
 * @param standard its value when left out, if it has one
 * @param limits its range or its choices, under the keys of {@link Parameter}
 */
record Input<T>(
    String key,
    Class<T> type,
    String description,
    int minOccurs,
    int maxOccurs,
    @Nullable T standard,
    Map<String, Object> limits) {

  static <T> Input<T> of(String key, Class<T> type, String description) {
    return new Input<>(key, type, description, 0, 1, null, Map.of());
  }

  static Input<Double> number(String key, double least, double most, String description) {
    return of(key, Double.class, description).between(least, most);
  }

  static Input<Integer> whole(String key, int least, int most, String description) {
    return of(key, Integer.class, description).between(least, most);
  }

  static Input<String> text(String key, int longest, String description) {
    return of(key, String.class, description)
        .limited(Map.of(Parameter.LENGTH, longest), "At most " + longest + " characters");
  }

  static Input<String> choice(String key, List<String> options, String description) {
    return of(key, String.class, description)
        .limited(Map.of(Parameter.OPTIONS, options), "One of " + String.join(", ", options));
  }

  private Input<T> between(Number least, Number most) {
    return limited(
        Map.of(Parameter.MIN, least, Parameter.MAX, most),
        "From " + Numbers.exact(least.doubleValue()) + " to " + Numbers.exact(most.doubleValue()));
  }

  private Input<T> limited(Map<String, Object> range, String sentence) {
    String text = description + " " + sentence + ".";
    return new Input<>(key, type, text, minOccurs, maxOccurs, standard, range);
  }

  Input<T> required() {
    return new Input<>(key, type, description, 1, maxOccurs, standard, limits);
  }

  Input<T> repeated(int most) {
    String text = description + " May be given up to " + most + " times.";
    return new Input<>(key, type, text, minOccurs, most, standard, limits);
  }

  Input<T> byDefault(T value) {
    return new Input<>(key, type, description, minOccurs, maxOccurs, value, limits);
  }

  Parameter<T> parameter() {
    return new Parameter<>(
        key,
        type,
        new SimpleInternationalString(key),
        new SimpleInternationalString(description),
        minOccurs > 0,
        minOccurs,
        maxOccurs,
        standard,
        limits);
  }

  /** The checked values in what a caller passed: nothing, one value, a collection or an array. */
  List<T> read(@Nullable Object given) {
    List<?> values = spread(given);
    if (values.size() < minOccurs) {
      throw new InputException("The parameter " + key + " is missing. " + description);
    }
    if (values.size() > maxOccurs) {
      throw new InputException(
          key + " was given " + values.size() + " times. The most is " + maxOccurs + ".");
    }
    if (values.isEmpty() && standard != null) {
      return List.of(standard);
    }
    return values.stream().map(this::checked).toList();
  }

  private List<?> spread(@Nullable Object given) {
    if (given == null) {
      return List.of();
    }
    if (given.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(given)).mapToObj(i -> Array.get(given, i)).toList();
    }
    return given instanceof Collection<?> several && !type.isInstance(given)
        ? new ArrayList<>(several)
        : List.of(given);
  }

  private T checked(@Nullable Object given) {
    Object value = converted(given);
    if (!type.isInstance(value)
        || (limits.get(Parameter.OPTIONS) instanceof List<?> options && !options.contains(value))
        || (limits.get(Parameter.LENGTH) instanceof Integer longest
            && String.valueOf(value).length() > longest)) {
      throw new InputException("The parameter " + key + " cannot take that value. " + description);
    }
    if (value instanceof Number number
        && limits.get(Parameter.MIN) instanceof Number least
        && limits.get(Parameter.MAX) instanceof Number most) {
      Checks.between(key, number.doubleValue(), least.doubleValue(), most.doubleValue());
    }
    return type.cast(value);
  }

  /**
   * Styles pass text. GeoTools' converters are not used: they round 2.5 to a whole number, and
   * nothing must ever turn a client's text into a file or a URL.
   */
  private @Nullable Object converted(@Nullable Object given) {
    if (type.isInstance(given) || !(given instanceof String || given instanceof Number)) {
      return given;
    }
    String text = given.toString().strip();
    if (type == Boolean.class) {
      return text.matches("(?i)true|false") ? Boolean.valueOf(text) : null;
    }
    try {
      double number = given instanceof Number n ? n.doubleValue() : Double.parseDouble(text);
      if (type == Integer.class && number == (int) number) {
        return (int) number;
      }
      return number;
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
