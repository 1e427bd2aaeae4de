package org.regrain.io.vector.internal;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFException;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regrain.InputException;
import org.regrain.Monitor;
import org.regrain.io.internal.Outputs.Staged;

/** Writes a shapefile's attributes. JavaDBF cuts what overflows a field, so each is sized first. */
final class DbfOutput {
  private static final int LONGEST_NAME = 10;
  private static final int LONGEST_TEXT = 254;
  private static final int WIDEST_NUMBER = 32;
  private static final int MOST_FIELDS = 255;

  private DbfOutput() {}

  static void write(Features given, Staged file, Monitor monitor) {
    // The format needs at least one field.
    Features layer =
        given.fields().isEmpty()
            ? given.plus(List.of(new Field("id", Field.Type.INTEGER)), i -> new Object[] {i + 1L})
            : given;
    if (layer.fields().size() > MOST_FIELDS) {
      throw new InputException(file.destination() + " cannot hold over 255 fields. Write a .gpkg.");
    }
    List<String> names = layer.distinctNames(Set.of(), DbfOutput::shortened);
    DBFField[] fields =
        IntStream.range(0, names.size())
            .mapToObj(i -> field(layer, i, names.get(i), file, monitor))
            .toArray(DBFField[]::new);
    try (DBFWriter out = new DBFWriter(file.path().toFile(), StandardCharsets.UTF_8)) {
      out.setFields(fields);
      for (Feature feature : layer.features()) {
        out.addRecord(
            IntStream.range(0, fields.length).mapToObj(i -> value(layer, feature, i)).toArray());
      }
    } catch (DBFException e) {
      throw file.fault(new IOException(e.getMessage(), e));
    }
  }

  private static String shortened(String name, String suffix) {
    String start = name;
    while (bytes(start + suffix) > LONGEST_NAME) {
      start = start.substring(0, start.offsetByCodePoints(start.length(), -1));
    }
    return start + suffix;
  }

  private static int bytes(Object text) {
    return text.toString().getBytes(StandardCharsets.UTF_8).length;
  }

  /** Text for a text field, and a decimal or null for any other. */
  private static @Nullable Object value(Features layer, Feature feature, int field) {
    Object value = feature.values().get(field);
    if (layer.fields().get(field).type() == Field.Type.TEXT) {
      return value == null ? null : value.toString();
    }
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? new BigDecimal(number.toString())
        : null;
  }

  private static DBFField field(Features layer, int i, String name, Staged file, Monitor monitor) {
    Field field = layer.fields().get(i);
    String where = "The field " + field.name() + " of " + file.destination();
    if (!name.equals(field.name())) {
      monitor.warning(
          where + " is called " + name + ": names there are unique and at most 10 long.");
    }
    List<Object> values =
        layer.features().stream().map(f -> value(layer, f, i)).filter(Objects::nonNull).toList();
    if (field.type() == Field.Type.TEXT) {
      int length = Math.max(1, values.stream().mapToInt(DbfOutput::bytes).max().orElse(1));
      if (length > LONGEST_TEXT) {
        monitor.warning(where + " is cut to 254 bytes. A .gpkg file would keep all of it.");
      }
      return new DBFField(name, DBFDataType.CHARACTER, Math.min(length, LONGEST_TEXT));
    }
    List<BigDecimal> numbers = values.stream().map(BigDecimal.class::cast).toList();
    int whole =
        1 + Math.max(1, numbers.stream().mapToInt(n -> n.precision() - n.scale()).max().orElse(1));
    int least = field.type() == Field.Type.REAL ? 1 : 0;
    int decimals = Math.max(least, numbers.stream().mapToInt(BigDecimal::scale).max().orElse(0));
    if (whole + 2 > WIDEST_NUMBER) {
      throw new InputException(where + " holds a number too large for it. Write a .gpkg file.");
    }
    decimals = Math.min(decimals, WIDEST_NUMBER - whole - 1);
    return new DBFField(
        name, DBFDataType.NUMERIC, whole + decimals + Math.min(1, decimals), decimals);
  }
}
