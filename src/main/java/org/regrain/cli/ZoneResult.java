package org.regrain.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.regrain.analysis.internal.ModelJson;
import org.regrain.analysis.internal.ZoneTable;
import org.regrain.io.internal.Json;
import org.regrain.support.ScaleModel;

/** What {@code coarsen --blocks} prints. */
final class ZoneResult {
  private static final int MOST_POLYGONS_SHOWN = 20;

  private ZoneResult() {}

  static Result of(ZoneTable zones, ScaleModel scale) {
    return new Result(() -> text(zones), () -> json(zones, scale));
  }

  private static String text(ZoneTable zones) {
    TextTable table = new TextTable("polygon", "mean", "variance", "predicted", "coverage");
    int shown = Math.min(MOST_POLYGONS_SHOWN, zones.rows().size());
    for (int i = 0; i < shown; i++) {
      ZoneTable.Row row = zones.rows().get(i);
      table.add(i + 1, row.mean(), row.variance(), row.predicted(), row.coverage());
    }
    int more = zones.rows().size() - shown;
    return table + (more > 0 ? "and " + more + " more\n" : "");
  }

  private static ObjectNode json(ZoneTable zones, ScaleModel scale) {
    ObjectNode json = Json.object().put("unit", scale.unit().symbol());
    ModelJson.put(json, scale);
    ArrayNode rows = json.putArray("blocks");
    for (ZoneTable.Row row : zones.rows()) {
      rows.addObject()
          .put("mean", row.mean())
          .put("variance", row.variance())
          .put("predicted", row.predicted())
          .put("coverage", row.coverage());
    }
    return json;
  }
}
