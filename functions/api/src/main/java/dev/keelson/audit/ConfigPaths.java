package dev.keelson.audit;

import dev.keelson.step.Family;
import dev.keelson.step.StepReport;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.StrategyReport;
import dev.keelson.tool.CustomTool;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the config path of each step in a report, which lists its steps in order and without paths.
 */
final class ConfigPaths {

  private final Config config;
  private final Set<String> paths = new LinkedHashSet<>();
  private final Map<String, String> contextNames = new HashMap<>();

  ConfigPaths(Config config) {
    this.config = config;
    config.findings().notes(Family.Member.class).forEach(note -> paths.add(note.place().path()));
    config
        .findings()
        .notes(Family.ContextName.class)
        .forEach(note -> contextNames.put(note.place().path(), note.fact().name()));
  }

  Config config() {
    return config;
  }

  /** The tools in a strategy's report. */
  List<StepAtPath> tools(StrategyReport strategy) {
    return listed(config.pathPrefix(strategy.name()) + StepReport.TOOLS, strategy.tools());
  }

  /** All the steps in a strategy's report, at any depth. */
  Stream<StepAtPath> allSteps(StrategyReport strategy) {
    List<StepAtPath> outcomes =
        listed(config.pathPrefix(strategy.name()) + StepReport.OUTCOMES, strategy.outcomes());
    return Stream.concat(tools(strategy).stream(), outcomes.stream())
        .flatMap(StepAtPath::withDescendants);
  }

  @Nullable String contextName(StepAtPath step) {
    return contextNames.get(step.path() + "." + Family.CONTEXT_ID.name());
  }

  boolean keepsContext() {
    return !contextNames.isEmpty();
  }

  /** Whether that step, or one within it, is a custom tool. */
  boolean asksServer(String path) {
    return config.findings().notes(CustomTool.Use.class).stream()
        .anyMatch(note -> note.place().path().startsWith(path));
  }

  private List<StepAtPath> listed(String list, List<StepReport> reports) {
    List<StepAtPath> steps = new ArrayList<>();
    for (int i = 0; i < reports.size(); i++) {
      // A not may have its trigger without a list.
      String path = paths.contains(list) ? list : list + "[" + i + "]";
      StepReport report = reports.get(i);
      steps.add(
          new StepAtPath(
              path, report, listed(path + "." + report.childrenField(), report.children())));
    }
    return steps;
  }
}
