package dev.keelson.sweep;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.text.Decimals;
import dev.keelson.text.Json;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A sweep's scores over its two longest axes. A cell shows the best of the variants in it. */
final class HeatMap {
  private static final int MAX_CELLS_ACROSS = 24;

  /** One side of the map, whose neighbouring values share a cell if there are too many. */
  private record Side(int index, Axis axis) {
    int stride() {
      return (axis.values().size() + MAX_CELLS_ACROSS - 1) / MAX_CELLS_ACROSS;
    }

    int cellOf(Sweep.Row row) {
      return Collections.binarySearch(axis.values(), row.values().get(index)) / stride();
    }

    ObjectNode toJson() {
      ObjectNode json = Json.object().put("name", axis.name());
      ArrayNode labels = json.putArray("labels");
      List<BigDecimal> values = axis.values();
      for (int from = 0; from < values.size(); from += stride()) {
        int to = Math.min(values.size(), from + stride()) - 1;
        labels.add(
            Decimals.plain(values.get(from))
                + (to > from ? ".." + Decimals.plain(values.get(to)) : ""));
      }
      return json;
    }
  }

  private HeatMap() {}

  /** Builds the map from rows that are sorted best first. The cells come in the same order. */
  static ObjectNode of(List<Axis> axes, List<Sweep.Row> rows, Ranking ranking) {
    List<Side> sides =
        IntStream.range(0, axes.size())
            .mapToObj(i -> new Side(i, axes.get(i)))
            .sorted(Comparator.comparingInt(side -> -side.axis.values().size()))
            .limit(2)
            .toList();
    ObjectNode map = Json.object();
    map.putArray("sides").addAll(sides.stream().map(Side::toJson).toList());
    ArrayNode cells = map.putArray("cells");
    Set<List<Integer>> taken = new HashSet<>();
    for (Sweep.Row row : rows) {
      List<Integer> place = sides.stream().map(side -> side.cellOf(row)).toList();
      if (ranking.admits(row.score()) && taken.add(place)) {
        ObjectNode cell = cells.addObject();
        place.forEach(cell.putArray("at")::add);
        cell.put("lost", row.score().returnPercent() < 0);
        cell.set("value", ranking.by().valueIn(row.score().toJson()));
      }
    }
    return map;
  }
}
