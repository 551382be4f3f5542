package dev.keelson.strategy;

import dev.keelson.schema.Fault.Code;
import dev.keelson.schema.Findings;
import dev.keelson.schema.Findings.Note;
import dev.keelson.schema.Place;
import dev.keelson.step.Context;
import dev.keelson.step.Family;
import dev.keelson.step.Template;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Suggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The validation rules that span the whole config, and not just one step. */
final class ConfigRules {
  private static final int MAX_STEPS = 200;

  private ConfigRules() {}

  static void check(Findings findings) {
    checkStepCount(findings);
    checkPlaceholders(findings, uniqueContextNames(findings));
  }

  private static void checkStepCount(Findings findings) {
    List<Note<Family.Member>> steps = findings.notes(Family.Member.class);
    if (steps.size() > MAX_STEPS) {
      steps
          .get(MAX_STEPS)
          .place()
          .fault(
              Code.TOO_MANY,
              "a config may have %d tools and outcomes, and this one has %d"
                  .formatted(MAX_STEPS, steps.size()));
    }
  }

  private static Set<String> uniqueContextNames(Findings findings) {
    Map<String, Place> first = new LinkedHashMap<>();
    for (Note<Family.ContextName> note : findings.notes(Family.ContextName.class)) {
      Place other = first.putIfAbsent(note.fact().name(), note.place());
      if (other != null) {
        note.place().fault(Code.DUPLICATE, "this id is already used at " + other.path());
      }
    }
    return first.keySet();
  }

  private static void checkPlaceholders(Findings findings, Set<String> contextNames) {
    List<String> known =
        Stream.concat(Context.BUILT_IN.stream(), contextNames.stream().limit(MAX_STEPS)).toList();
    List<Note<Template.Placeholder>> unknown =
        findings.notes(Template.Placeholder.class).stream()
            .filter(
                note ->
                    note.fact().fallback() == null && !canExist(note.fact().key(), contextNames))
            .limit(MAX_STEPS)
            .toList();
    for (Note<Template.Placeholder> note : unknown) {
      String key = note.fact().key();
      String hint =
          contextNames.contains(key)
              ? "; add a property, such as .value"
              : Suggestions.didYouMean(Context.ownerOf(key), known).orElse("");
      note.place()
          .warn(
              Code.UNKNOWN_REFERENCE,
              "nothing in this config sets "
                  + Excerpts.quote(key)
                  + ", so it is always empty"
                  + hint);
    }
  }

  private static boolean canExist(String key, Set<String> contextNames) {
    String owner = Context.ownerOf(key);
    return Context.BUILT_IN.contains(key) || (!owner.equals(key) && contextNames.contains(owner));
  }
}
