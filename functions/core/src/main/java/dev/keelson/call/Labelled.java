package dev.keelson.call;

import dev.keelson.call.Section.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Settles which sections hold the entries, the targets and the stop. */
final class Labelled {

  private final Sections sections;
  private final List<Section> entries = new ArrayList<>();
  private final List<Section> targets = new ArrayList<>();
  private final List<Section> stops = new ArrayList<>();

  /** Whether "Sell" labels the targets, and so says nothing of the side. */
  private final boolean sellsAtTargets;

  private @Nullable Doubt doubt;

  Labelled(Sections sections) {
    this.sections = sections;
    for (Section section : sections.all) {
      Role role = section.label.role();
      if (role != null && !section.figures.isEmpty()) {
        of(role).add(section);
      }
    }
    entries.addAll(filled(section -> section.label == Meaning.BUY && hasPrice(section)));
    sellsAtTargets = targets.isEmpty() && !entries.isEmpty();
    List<Section> pricedSells =
        filled(section -> section.label == Meaning.SELL && hasPrice(section));
    if (sellsAtTargets) {
      targets.addAll(filled(section -> section.label == Meaning.SELL));
    } else if (entries.isEmpty()) {
      entries.addAll(pricedSells);
    } else if (!pricedSells.isEmpty()) {
      doubt = new Doubt("the price after \"sell\" could be an entry or a target");
    }
    if (entries.isEmpty()) {
      entries.addAll(
          filled(
              section ->
                  (section.label == Meaning.LONG || section.label == Meaning.SHORT)
                      && hasPrice(section)));
    }
    if (entries.isEmpty()) {
      entries.addAll(
          filled(
              section -> section.label == Meaning.PRICE && !section.inProse && hasPrice(section)));
    }
  }

  boolean has(Role role) {
    return !of(role).isEmpty();
  }

  /** How many of entry, target and stop it has. */
  int parts() {
    return (has(Role.ENTRY) ? 1 : 0) + (has(Role.TARGET) ? 1 : 0) + (has(Role.STOP) ? 1 : 0);
  }

  boolean isTicked(Role role) {
    for (Section section : of(role)) {
      if (section.ticked) {
        return true;
      }
    }
    return false;
  }

  boolean sellsAtTargets() {
    return sellsAtTargets;
  }

  List<Figure> figures(Role role) {
    if (of(role).size() == 1) {
      return of(role).get(0).figures;
    }
    List<Figure> figures = new ArrayList<>();
    for (Section section : of(role)) {
      figures.addAll(section.figures);
    }
    return figures;
  }

  void requireOneReading() throws Doubt {
    Doubt first = doubt != null ? doubt : sections.doubt;
    if (first != null) {
      throw first;
    }
    for (Role role : Role.values()) {
      for (Section section : of(role)) {
        if (section.inProse != of(role).get(0).inProse) {
          throw new Doubt(
              "a sentence gives its %s another price than its label does"
                  .formatted(role.spelling()));
        }
      }
    }
    if (!has(Role.ENTRY)
        && !sections.atMarket
        && sections.all.stream()
            .anyMatch(
                section ->
                    !section.inProse
                        && (section.label == Meaning.ENTRY
                            || (section.label == Meaning.BUY && section.announced)))) {
      throw new Doubt("its entry has no price");
    }
  }

  private List<Section> of(Role role) {
    return switch (role) {
      case ENTRY -> entries;
      case TARGET -> targets;
      case STOP -> stops;
    };
  }

  private List<Section> filled(Predicate<Section> wanted) {
    List<Section> filled = new ArrayList<>();
    for (Section section : sections.all) {
      if (!section.figures.isEmpty() && wanted.test(section)) {
        filled.add(section);
      }
    }
    return filled;
  }

  private static boolean hasPrice(Section section) {
    return !section.figures.get(section.figures.size() - 1).percent();
  }
}
