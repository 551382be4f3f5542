package dev.keelson.tool;

import dev.keelson.indicator.IndicatorTypes;
import dev.keelson.schema.Shape;
import dev.keelson.step.Plan;
import dev.keelson.step.Tool;
import java.util.List;
import java.util.stream.Stream;

/** The registry of the tools that compare a number from the market with a target. */
final class IndicatorTools {
  static final List<Shape<Plan<Tool>>> SHAPES =
      Stream.concat(
              IndicatorTypes.ALL.stream().map(IndicatorTool::shape), Stream.of(TickerTool.SHAPE))
          .toList();

  private IndicatorTools() {}
}
