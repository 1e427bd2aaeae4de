package org.regrain.geoserver;

import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.regrain.aggregation.internal.BlockGrid;
import org.regrain.aggregation.internal.BlockRaster;
import org.regrain.aggregation.internal.Statistic;
import org.regrain.grid.Raster;
import org.regrain.grid.internal.Target;
import org.regrain.support.VarianceMap;

/** A raster made from a raster, which a process returns whole and a style draws in tiles. */
sealed interface Product {
  /** Its parameters, apart from the data. */
  List<Input<?>> inputs();

  /** The bands that it reads. */
  Raster select(Raster data, Request request);

  /** The result, which is computed as it is read. */
  Raster of(Raster selected, Request request);

  /** How many output cells away the input of an output cell may lie. */
  int reach(Request request);

  /** The result for the whole of a process's data. */
  default GridCoverage2D whole(Request request) {
    CoverageRaster data = request.raster();
    Raster selected = select(data, request);
    Request.checkReading(data.grid().bounds(), selected.bands().size());
    Raster result = of(selected, request);
    return Coverages.of(result, result.grid().bounds(), data.frame(), request.execution());
  }

  /** One statistic of the blocks of each band. */
  record Blocks(Statistic statistic) implements Product {
    private static final Input<Double> FACTOR =
        Input.number(
            "factor",
            1,
            100_000,
            "The side of a block in input cells; need not be whole. Give this or size.");
    private static final Input<Integer> BAND =
        Input.whole("band", 1, 65_535, "The band to use, counted from 1; every band by default.");
    private static final Input<Double> MIN_COVERAGE =
        Input.number(
                "minCoverage",
                0,
                1,
                "The valid share that a block needs to have a value; by default any.")
            .byDefault(0.0);

    @Override
    public List<Input<?>> inputs() {
      return List.of(FACTOR, Inputs.SIZE, BAND, MIN_COVERAGE, Inputs.ALPHA, Inputs.THREADS);
    }

    @Override
    public Raster select(Raster data, Request request) {
      return request.find(BAND).map(band -> Raster.of(data.band(band))).orElse(data);
    }

    @Override
    public Raster of(Raster selected, Request request) {
      BlockGrid blocks = BlockGrid.of(selected.band(1), request.targets(selected.grid()).get(0));
      return new BlockRaster(selected, blocks, request.get(MIN_COVERAGE), List.of(statistic));
    }

    @Override
    public int reach(Request request) {
      return 0;
    }
  }

  /** The three bands of a {@link VarianceMap}. */
  record LocalVariance() implements Product {
    private static final Input<Integer> WINDOW =
        Input.whole("window", 3, 201, "The side of the window in output cells; odd, 9 by default.")
            .byDefault(9);

    @Override
    public List<Input<?>> inputs() {
      return List.of(Inputs.FACTOR, Inputs.SIZE, Inputs.BAND, WINDOW, Inputs.ALPHA, Inputs.THREADS);
    }

    @Override
    public Raster select(Raster data, Request request) {
      return Raster.of(request.band(data));
    }

    @Override
    public Raster of(Raster selected, Request request) {
      Target target = request.targets(selected.grid()).get(0);
      VarianceMap map =
          VarianceMap.ofFactor(selected.band(1), target.columnFactor(), target.rowFactor())
              .withWindow(request.get(WINDOW));
      if (map.isExtrapolated()) {
        request
            .progress()
            .warning("The new cells are finer than the input's, so the map is an extrapolation.");
      }
      return map;
    }

    @Override
    public int reach(Request request) {
      return request.get(WINDOW) / 2;
    }
  }
}
