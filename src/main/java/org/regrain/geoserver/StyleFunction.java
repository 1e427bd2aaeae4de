package org.regrain.geoserver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.VolatileFunction;
import org.geotools.api.parameter.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.CoverageReadingTransformation;
import org.geotools.filter.FunctionImpl;
import org.geotools.filter.capability.FunctionNameImpl;
import org.jspecify.annotations.Nullable;
import org.regrain.InputException;

/**
 * A rendering transformation that reads the layer itself, so that it gets native cells at any zoom.
 * Its arguments are named, with the function {@code parameter}. It is volatile so that GeoTools
 * never takes it for a constant.
 */
abstract class StyleFunction extends FunctionImpl
    implements CoverageReadingTransformation, VolatileFunction {
  private final Product product;

  StyleFunction(String name, Product product) {
    this.product = product;
    List<Parameter<?>> arguments = new ArrayList<>();
    arguments.add(FunctionNameImpl.parameter("data", Object.class, 0, 1));
    product.inputs().forEach(input -> arguments.add(input.parameter()));
    functionName =
        new FunctionNameImpl(
            name, FunctionNameImpl.parameter("result", GridCoverage2D.class), arguments);
    setName(name);
  }

  /** The coverage to draw, or null if the map shows nothing of the layer. */
  @Override
  public @Nullable Object evaluate(@Nullable Object layer) {
    try {
      Map<String, Object> arguments = arguments(layer);
      // Styles name the data by custom, but it is always the layer.
      arguments.remove(Inputs.COVERAGE.key());
      List<Input<?>> inputs = new ArrayList<>(product.inputs());
      if (layer instanceof ReaderAndParams source) {
        return new MapTile(source).draw(product, new Request(inputs, arguments, null)).orElse(null);
      }
      if (!(layer instanceof GridCoverage2D)) {
        throw new InputException("It draws only raster layers, as a style's Transformation.");
      }
      inputs.add(Inputs.COVERAGE);
      arguments.put(Inputs.COVERAGE.key(), layer);
      return product.whole(new Request(inputs, arguments, null));
    } catch (InputException e) {
      throw new IllegalArgumentException(getName() + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(getName() + " could not read the layer.", e);
    }
  }

  private Map<String, Object> arguments(@Nullable Object layer) {
    Map<String, Object> arguments = new HashMap<>();
    for (Expression argument : getParameters()) {
      if (!(argument.evaluate(layer) instanceof Map<?, ?> named)) {
        throw new InputException("Name each argument, as in parameter('factor', 4).");
      }
      named.forEach((key, value) -> arguments.put(String.valueOf(key), value));
    }
    return arguments;
  }

  @Override
  public Query invertQuery(Query query, GridGeometry map) {
    return query;
  }

  @Override
  public GridGeometry invertGridGeometry(Query query, GridGeometry map) {
    return map;
  }
}
