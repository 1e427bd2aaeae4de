package org.regrain.cli;

import java.util.ArrayList;
import java.util.List;
import org.regrain.InputException;
import org.regrain.analysis.internal.Forecast;
import org.regrain.crs.Unit;
import org.regrain.crs.internal.Size;
import org.regrain.grid.Grid;
import org.regrain.grid.internal.Target;
import org.regrain.model.Support;
import picocli.CommandLine.Option;

/** The sizes that a job aims at: {@code --to} or {@code --factor}. */
final class TargetOptions {
  @Option(
      names = "--to",
      split = ",",
      paramLabel = "SIZE",
      description = "New cell size: 120, 120x60, 1km or 0.1deg.")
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
    check();
    if (own.isPoint() && !factors.isEmpty()) {
      throw new InputException(
          "A point has no size for --factor to multiply. Use --to, or give --support.");
    }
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
