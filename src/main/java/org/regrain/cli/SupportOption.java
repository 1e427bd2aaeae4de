package org.regrain.cli;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.regrain.InputException;
import org.regrain.crs.Unit;
import org.regrain.crs.internal.Length;
import org.regrain.crs.internal.Size;
import org.regrain.model.Support;
import picocli.CommandLine.Option;

/** The area that each value of a typed model or a file of plots averages: {@code --support}. */
final class SupportOption {
  private static final String CIRCLE = "radius=";

  @Option(
      names = "--support",
      paramLabel = "SIZE",
      description =
          "What one value covers: a side (5), a rectangle (5x2), a circle (radius=12.6)"
              + " or point (default).")
  @Nullable String text;

  boolean isGiven() {
    return text != null;
  }

  /** The support, with its lengths in the given ground unit. */
  Support in(Unit unit) {
    return size()
        .map(
            size ->
                isCircle()
                    ? Support.circle(size.width().in(unit))
                    : Support.rectangle(size.width().in(unit), size.height().in(unit)))
        .orElse(Support.point());
  }

  /** The unit that it was typed with, if any. */
  Optional<Unit> unit() {
    return size().map(size -> size.width().unit());
  }

  private String typed() {
    return text == null ? "point" : text.strip().toLowerCase(Locale.ROOT);
  }

  private boolean isCircle() {
    return typed().startsWith(CIRCLE);
  }

  private Optional<Size> size() {
    if (typed().equals("point") || typed().equals("0")) {
      return Optional.empty();
    }
    try {
      if (isCircle()) {
        Length radius = Length.parse(typed().substring(CIRCLE.length()));
        return Optional.of(new Size(radius, radius));
      }
      return Optional.of(Size.parse(typed()));
    } catch (InputException e) {
      throw new InputException(
          "--support " + text + " is no support. Write it like 5, 5x2, radius=12.6 or point.", e);
    }
  }
}
