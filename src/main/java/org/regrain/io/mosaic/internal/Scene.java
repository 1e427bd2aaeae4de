package org.regrain.io.mosaic.internal;

import java.util.ArrayList;
import java.util.List;
import org.regrain.grid.Raster;

/** A raster that is open here, with the recipe to open it elsewhere. */
public record Scene(Raster raster, Recipe recipe) {
  public Scene then(Recipe.Step step) {
    List<Recipe.Step> steps = new ArrayList<>(recipe.steps());
    steps.add(step);
    return new Scene(step.apply(raster), new Recipe(recipe.tiles(), steps));
  }

  /** One band, counted from 1. */
  public Scene band(int number) {
    return then(all -> Raster.of(all.band(number)));
  }
}
