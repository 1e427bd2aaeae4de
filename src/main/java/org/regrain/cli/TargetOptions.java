package org.regrain.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.regrain.InputException;
import org.regrain.analysis.internal.Forecast;
import org.regrain.crs.Unit;
import org.regrain.crs.internal.Length;
import org.regrain.crs.internal.Size;
import org.regrain.grid.Grid;
import org.regrain.grid.internal.Target;
import org.regrain.internal.Numbers;
import org.regrain.model.Support;
import org.regrain.plots.Plots;
import picocli.CommandLine.Option;

/** The sizes that a job aims at: {@code --to} or {@code --factor}. */
final class TargetOptions {
  @Option(
      names = "--to",
      split = ",",
      paramLabel = "SIZE",
      description =
          "New cell size: 120, 120x60, 1km or 0.1deg. Only analyse and predict take several.")
  List<Size> sizes = new ArrayList<>();

  @Option(
      names = "--factor",
      split = ",",
      paramLabel = "K",
      description = "New size in input cells a side; need not be whole.")
  List<Double> factors = new ArrayList<>();

  boolean isGiven() {
    return !sizes.isEmpty() || !factors.isEmpty();
  }

  /** Refuses neither option, or both. */
  void check() {
    if (sizes.isEmpty() == factors.isEmpty()) {
      throw new InputException("Give the new size with either --to SIZE or --factor K.");
    }
  }

  /** Every size asked for, once each, in the order given. */
  List<Target> on(Grid grid) {
    check();
    return sizes.isEmpty()
        ? factors.stream().map(factor -> Target.ofFactor(grid, factor)).distinct().toList()
        : sizes.stream().map(size -> Target.ofSize(grid, size)).distinct().toList();
  }

  /** Every size asked for, for values on a support and with no grid. Nothing is observed. */
  List<Forecast.Request> requests(Support own, Unit unit) {
    check(own);
    List<Forecast.Request> requests = new ArrayList<>();
    for (double factor : factors) {
      Support scaled = own.scaled(factor);
      String label = Target.label(scaled.width(), scaled.height());
      requests.add(new Forecast.Request(label, scaled, Double.NaN));
    }
    for (Size size : sizes) {
      Support block = Support.rectangle(size.width().in(unit), size.height().in(unit));
      requests.add(
          new Forecast.Request(size.toString(), block.rotated(own.rotation()), Double.NaN));
    }
    return requests.stream().distinct().toList();
  }

  /** Every size asked for, where a factor multiplies the support of some plots. */
  List<Size> among(Plots plots) {
    Support own = plots.support();
    check(own);
    Unit unit = plots.crs().isGeographic() ? Unit.METRE : null;
    boolean rectangle = own.kind() == Support.Kind.RECTANGLE;
    double width = rectangle ? own.width() : Math.sqrt(own.area());
    double height = rectangle ? own.height() : width;
    Stream<Size> scaled =
        factors.stream()
            .map(
                k ->
                    new Size(
                        new Length(Numbers.round(k * width, 6), unit),
                        new Length(Numbers.round(k * height, 6), unit)));
    return Stream.concat(sizes.stream(), scaled).distinct().toList();
  }

  private void check(Support own) {
    check();
    if (own.isPoint() && !factors.isEmpty()) {
      throw new InputException(
          "A point has no size for --factor to multiply. Use --to, or give --support.");
    }
  }

  /** The one size of a command that writes one raster. */
  Target onlyOneOn(Grid grid) {
    List<Target> targets = on(grid);
    if (targets.size() > 1) {
      throw new InputException(
          "This command takes one size. Write decimals with a point, or use 'analyse' for several.");
    }
    return targets.get(0);
  }
}
