package dev.keelson.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.ledger.Ledger;
import dev.keelson.ledger.Position;
import dev.keelson.message.Bookmarks;
import dev.keelson.strategy.Guests;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evaluates a run's cycles again, each from the books and the memory that the run itself had. */
final class Rerun {
  private final Past past;
  private final Recollection recollection = new Recollection();
  private final List<Difference> differences = new ArrayList<>();
  private final Map<Unrepeatable, Integer> taken = new EnumMap<>(Unrepeatable.class);
  private final Set<Unrepeatable> doubts = EnumSet.noneOf(Unrepeatable.class);
  private final Opening opening;
  private List<Position> listed = List.of();
  private Bookmarks bookmarks;
  private @Nullable PastCycle previous;
  private int cycles;

  Rerun(Past past) {
    this.past = past;
    Stretch stretch = past.stretch();
    long first = stretch.leadIn().stream().mapToLong(PastCycle::time).min().orElse(stretch.from());
    bookmarks =
        past.messages()
            .readUpTo(stretch.fromStart() ? past.run().settings().createdAt() - 1 : first);
    if (!stretch.fromStart()) {
      recollection.doubtTimers();
    }
    stretch.leadIn().stream().filter(PastCycle::finished).forEach(cycle -> evaluate(cycle, false));
    opening =
        new Opening(past.ledger(stretch.from() + 1, listed), recollection.memory(), bookmarks);
    stretch.cycles().stream().filter(PastCycle::finished).forEach(cycle -> evaluate(cycle, true));
  }

  Opening opening() {
    return opening;
  }

  void addTo(ObjectNode reply) {
    reply
        .put("cycles", cycles)
        .putArray("different")
        .addAll(differences.stream().map(Difference::toJson).toList());
    ArrayNode sources = reply.putArray("from_reports");
    taken.forEach(
        (what, count) ->
            sources
                .addObject()
                .put("what", what.code())
                .put("cycles", count)
                .put("message", what.explanation()));
  }

  private void evaluate(PastCycle cycle, boolean counts) {
    prepare(cycle);
    Ledger known = past.ledger(cycle.time(), listed);
    // The run chose its markets before it learnt that an exit had just left one of them flat.
    Guests guests =
        past.guests(
            cycle.time(),
            cycle.config(),
            known,
            bookmarks,
            cycle.turns(past.run(), known),
            recollection::memory);
    Ledger ledger = guests.ledger();
    bookmarks = guests.bookmarks();
    Set<Unrepeatable> sources = EnumSet.noneOf(Unrepeatable.class);
    cycle.forEachStep(
        past.run(),
        ledger,
        (position, step) -> {
          if (recollection.confirm(position, step, cycle.time())) {
            sources.add(Unrepeatable.MEMORY);
          }
        });
    Trial.Start start = new Trial.Start(ledger, recollection.memory(), bookmarks, guests.door(), 1);
    Trial again = Trial.of(past, cycle, start);
    if (counts) {
      Comparison comparison = new Comparison(past, cycle, start, again, doubts);
      cycles++;
      comparison.difference().ifPresent(differences::add);
      sources.addAll(comparison.taken());
      sources.forEach(what -> taken.merge(what, 1, Integer::sum));
    }
    remember(cycle, ledger, again);
  }

  private void prepare(PastCycle cycle) {
    PastCycle before = previous;
    long since = before == null ? past.stretch().from() : before.time();
    boolean reconfigured = before != null && !before.layout().equals(cycle.layout());
    if (reconfigured) {
      recollection.forget();
      bookmarks = past.messages().readUpTo(since);
    }
    boolean restarted =
        past.run().progress().bookmarks().gaps().values().stream()
            .flatMap(List::stream)
            .anyMatch(
                gap ->
                    gap.endedAt() > Math.max(since, past.run().settings().createdAt())
                        && gap.endedAt() <= cycle.time());
    boolean skips = cycle.followsStop(since);
    if (skips && since < past.stretch().expiredBefore()) {
      recollection.doubtTimers();
    }
    doubts.clear();
    if (reconfigured || restarted || skips || (before == null && !past.stretch().fromStart())) {
      doubts.add(Unrepeatable.RESTART);
    }
    if (cycle.layout().keepsContext()
        && (!past.stretch().fromStart() || since < past.stretch().expiredBefore())) {
      doubts.add(Unrepeatable.MEMORY);
    }
    previous = cycle;
  }

  private void remember(PastCycle cycle, Ledger ledger, Trial again) {
    listed = again.positions();
    recollection.keepTimers(again.memory());
    cycle.forEachStep(
        past.run(),
        ledger,
        (position, step) -> {
          String name = cycle.layout().contextName(step);
          if (name != null) {
            recollection.keep(position.key(name), step, again.memory());
          }
        });
    List<JsonNode> stored = cycle.strategies();
    if (stored.size() != again.strategies().size()
        || stored.stream()
            .anyMatch(
                each ->
                    !each.path("tools")
                        .equals(again.counterpart(each, past.run()).path("tools")))) {
      recollection.doubtTimers();
    }
    // A strategy that could not run has left its messages unread.
    if (stored.isEmpty() || !stored.stream().allMatch(each -> each.has("error"))) {
      bookmarks = again.bookmarks();
    }
  }
}
