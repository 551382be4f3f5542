package dev.keelson.strategy;

import dev.keelson.message.Bookmarks;
import dev.keelson.message.Channel;
import dev.keelson.message.Listener;
import dev.keelson.schema.Field;
import dev.keelson.step.PersistentState;
import dev.keelson.universe.Member;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;

/**
 * Carries a run's bookmarks and timers over a change of its config or its symbols. It pairs the new
 * config's tools with the old one's by what they do. Paths cannot tell, since they change when a
 * tool is put in front or a strategy is renamed.
 */
public final class StateMigration {

  private record StatefulTool(String path, String strategy, PersistentState state) {}

  private final Config old;
  private final Config current;
  private final Universe before;
  private final Universe after;

  /** Former names by new ones. */
  private final Map<String, String> strategies;

  /** Takes the run's config and universe before the change, and after it. */
  public StateMigration(Config old, Universe before, Config current, Universe after) {
    this.before = before;
    this.after = after;
    this.old = old;
    this.current = current;
    List<String> oldNames = new ArrayList<>(old.strategies().keySet());
    List<String> newNames = new ArrayList<>(current.strategies().keySet());
    BiPredicate<String, String> sameTools = same(Strategy.TOOLS);
    BiPredicate<String, String> sameOutcomes = same(Strategy.OUTCOMES);
    strategies =
        pair(
            oldNames,
            newNames,
            List.of(String::equals, sameTools.and(sameOutcomes), sameOutcomes, sameTools));
  }

  /**
   * The bookmarks under the new config.
   *
   * @param latest gives the number of a channel's latest message, where a new channel is first read
   */
  public Bookmarks bookmarks(Bookmarks former, ToLongFunction<Channel> latest, long now) {
    return former.handedOver(current.channels(), matchers(), latest, now);
  }

  /** Each new matcher's predecessor. A matcher keeps its place also if it was moved or edited. */
  private Map<String, Bookmarks.Former> matchers() {
    BiPredicate<StatefulTool, StatefulTool> unchanged = StateMigration::isUnchanged;
    Map<String, Listener> earlier = old.matchers(before);
    Map<String, Listener> later = current.matchers(after);
    Map<String, Bookmarks.Former> formers = new TreeMap<>();
    pair(
            PersistentState.Kind.BOOKMARK,
            List.of(unchanged.and(this::inSameStrategy), unchanged, this::inSameStrategy))
        .forEach(
            (now, was) -> {
              for (Member member : staying()) {
                Listener heard = earlier.get(member.key(was.path()));
                Listener hears = later.get(member.key(now.path()));
                if (heard != null && hears != null) {
                  List<Channel> shared = new ArrayList<>(hears.channels());
                  shared.retainAll(heard.channels());
                  formers.put(
                      member.key(now.path()), new Bookmarks.Former(member.key(was.path()), shared));
                }
              }
            });
    return formers;
  }

  /** The running timers that go on, under their new keys. A cooldown does if it is unchanged. */
  public Map<String, Long> timers(Map<String, Long> running) {
    Map<String, Long> kept = new TreeMap<>();
    pair(
            PersistentState.Kind.TIMER,
            List.of((was, now) -> isUnchanged(was, now) && inSameStrategy(was, now)))
        .forEach(
            (now, was) ->
                staying()
                    .forEach(
                        member ->
                            kept.compute(
                                member.key(now.path()),
                                (path, none) -> running.get(member.key(was.path())))));
    return kept;
  }

  private List<Member> staying() {
    return after.readers().stream().filter(member -> before.contains(member.symbol())).toList();
  }

  private Map<StatefulTool, StatefulTool> pair(
      PersistentState.Kind kind, List<BiPredicate<StatefulTool, StatefulTool>> rules) {
    return pair(statefulTools(old, kind), statefulTools(current, kind), rules);
  }

  /** Gives each new item its predecessor, by the first rule that finds one that is still free. */
  private static <T> Map<T, T> pair(List<T> before, List<T> after, List<BiPredicate<T, T>> rules) {
    List<T> free = new ArrayList<>(before);
    Map<T, T> predecessors = new HashMap<>();
    for (BiPredicate<T, T> rule : rules) {
      for (T now : after) {
        for (int i = 0; i < free.size() && !predecessors.containsKey(now); i++) {
          if (rule.test(free.get(i), now)) {
            predecessors.put(now, free.remove(i));
          }
        }
      }
    }
    return predecessors;
  }

  private static boolean isUnchanged(StatefulTool was, StatefulTool now) {
    return was.state().equals(now.state());
  }

  private boolean inSameStrategy(StatefulTool was, StatefulTool now) {
    return was.strategy().equals(strategies.get(now.strategy()));
  }

  private BiPredicate<String, String> same(Field<?> list) {
    return (was, now) ->
        old.sourceOf(was).path(list.name()).equals(current.sourceOf(now).path(list.name()));
  }

  private static List<StatefulTool> statefulTools(Config config, PersistentState.Kind kind) {
    return config.findings().notes(PersistentState.class).stream()
        .filter(note -> note.fact().kind() == kind)
        .map(
            note ->
                new StatefulTool(
                    note.place().path(), strategyAt(config, note.place().path()), note.fact()))
        .toList();
  }

  /**
   * The name of the strategy that has the tool at that path. A bare strategy has no name in its
   * paths.
   */
  private static String strategyAt(Config config, String path) {
    Set<String> names = config.strategies().keySet();
    return names.stream()
        .filter(name -> path.startsWith("strategies." + name + ".tools["))
        .findFirst()
        .orElse(names.iterator().next());
  }
}
