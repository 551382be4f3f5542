package dev.keelson.call;

import dev.keelson.call.Section.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides which of a message's sections hold the entries, the targets and the stop. */
final class LevelSections {

  private final SectionParser sections;
  private final List<Section> entries = new ArrayList<>();
  private final List<Section> targets = new ArrayList<>();
  private final List<Section> stops = new ArrayList<>();

  /** Whether "Sell" labels the targets, and so says nothing of the side. */
  private final boolean sellsAtTargets;

  private @Nullable AmbiguousCall ambiguity;

  LevelSections(SectionParser sections) {
    this.sections = sections;
    for (Section section : sections.all) {
      LevelRole role = section.label.role();
      if (role != null && !section.numbers.isEmpty()) {
        of(role).add(section);
      }
    }
    entries.addAll(filled(section -> section.label == TokenType.BUY && hasPrice(section)));
    sellsAtTargets = targets.isEmpty() && !entries.isEmpty();
    List<Section> pricedSells =
        filled(section -> section.label == TokenType.SELL && hasPrice(section));
    if (sellsAtTargets) {
      targets.addAll(filled(section -> section.label == TokenType.SELL));
    } else if (entries.isEmpty()) {
      entries.addAll(pricedSells);
    } else if (!pricedSells.isEmpty()) {
      ambiguity = new AmbiguousCall("the price after \"sell\" could be an entry or a target");
    }
    if (entries.isEmpty()) {
      entries.addAll(
          filled(
              section ->
                  (section.label == TokenType.LONG || section.label == TokenType.SHORT)
                      && hasPrice(section)));
    }
    if (entries.isEmpty()) {
      entries.addAll(
          filled(
              section ->
                  section.label == TokenType.PRICE && !section.inProse && hasPrice(section)));
    }
  }

  boolean has(LevelRole role) {
    return !of(role).isEmpty();
  }

  /** Returns how many of entry, target and stop the message has. */
  int parts() {
    return (has(LevelRole.ENTRY) ? 1 : 0)
        + (has(LevelRole.TARGET) ? 1 : 0)
        + (has(LevelRole.STOP) ? 1 : 0);
  }

  boolean isTicked(LevelRole role) {
    for (Section section : of(role)) {
      if (section.checkMarked) {
        return true;
      }
    }
    return false;
  }

  boolean sellsAtTargets() {
    return sellsAtTargets;
  }

  List<NumberText> numbers(LevelRole role) {
    if (of(role).size() == 1) {
      return of(role).get(0).numbers;
    }
    List<NumberText> numbers = new ArrayList<>();
    for (Section section : of(role)) {
      numbers.addAll(section.numbers);
    }
    return numbers;
  }

  void requireOneReading() throws AmbiguousCall {
    AmbiguousCall first = ambiguity != null ? ambiguity : sections.ambiguity;
    if (first != null) {
      throw first;
    }
    for (LevelRole role : LevelRole.values()) {
      for (Section section : of(role)) {
        if (section.inProse != of(role).get(0).inProse) {
          throw new AmbiguousCall(
              "a sentence gives its %s another price than its label does"
                  .formatted(role.spelling()));
        }
      }
    }
    if (!has(LevelRole.ENTRY)
        && !sections.atMarket
        && sections.all.stream()
            .anyMatch(
                section ->
                    !section.inProse
                        && (section.label == TokenType.ENTRY
                            || (section.label == TokenType.BUY && section.announced)))) {
      throw new AmbiguousCall("its entry has no price");
    }
  }

  private List<Section> of(LevelRole role) {
    return switch (role) {
      case ENTRY -> entries;
      case TARGET -> targets;
      case STOP -> stops;
    };
  }

  private List<Section> filled(Predicate<Section> wanted) {
    List<Section> filled = new ArrayList<>();
    for (Section section : sections.all) {
      if (!section.numbers.isEmpty() && wanted.test(section)) {
        filled.add(section);
      }
    }
    return filled;
  }

  private static boolean hasPrice(Section section) {
    return !section.numbers.get(section.numbers.size() - 1).percent();
  }
}
