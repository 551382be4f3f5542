package dev.keelson.step;

import dev.keelson.market.Symbol;
import dev.keelson.universe.Universe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The workspaces of a run's symbols, and what those share. */
public final class Workspaces {
  private final List<Workspace> readers = new ArrayList<>();
  private final List<Workspace> members;
  private final Map<Object, Object> shared = new HashMap<>();
  private final List<Failure> failures = new ArrayList<>();
  private boolean needsMarks;

  /** Makes workspaces to which steps can be bound, and in which they cannot run. */
  public Workspaces(Universe universe, Memory memory) {
    universe.readers().forEach(member -> readers.add(new Workspace(this, member, memory)));
    members = List.copyOf(readers.subList(universe.followsCalls() ? 1 : 0, readers.size()));
  }

  /** Makes workspaces in which steps can run. */
  public static Workspaces open(RunContext run, Memory memory) {
    Workspaces workspaces = new Workspaces(run.universe(), memory);
    if (run.universe().followsCalls()) {
      Workspace reader = workspaces.readers.get(0);
      reader.open(new Cycle(run, reader, null));
    }
    for (int i = 0; i < workspaces.members.size(); i++) {
      Workspace member = workspaces.members.get(i);
      member.open(new Cycle(run, member, run.engine().managers().get(i)));
    }
    return workspaces;
  }

  /** The workspaces of the universe's members, in its order. */
  public List<Workspace> all() {
    return members;
  }

  /** The workspaces that take turns: the call reader's if there is one, and then the members'. */
  public List<Workspace> readers() {
    return readers;
  }

  public Optional<Workspace> of(Symbol symbol) {
    return readers.stream().filter(each -> each.symbol().equals(symbol)).findFirst();
  }

  /** The steps that have failed in this cycle so far. */
  public List<Failure> failures() {
    return failures;
  }

  /** The context and the running timers after the cycle at that time. */
  public Memory memory(long time) {
    Map<String, Map<String, String>> context = new TreeMap<>();
    Map<String, Long> timers = new TreeMap<>();
    for (Workspace workspace : readers) {
      Memory own = workspace.memory(time);
      context.putAll(own.context());
      timers.putAll(own.timers());
    }
    return new Memory(context, timers);
  }

  /** Each tool's counts over all members, by its path. */
  public Map<String, Tally> tallies() {
    Map<String, Tally> sums = new HashMap<>();
    for (Workspace workspace : members) {
      workspace
          .tallies()
          .forEach((path, tally) -> sums.computeIfAbsent(path, key -> new Tally()).add(tally));
    }
    return sums;
  }

  /** Returns the one object that all symbols share under that key. The first to ask makes it. */
  public <T> T shared(Object key, Class<T> type, Supplier<T> first) {
    // The supplier may ask for other shared objects, which computeIfAbsent does not allow.
    Object known = shared.get(key);
    if (known == null) {
      known = first.get();
      shared.put(key, known);
    }
    return type.cast(known);
  }

  /** Whether a bound step reads a position's best price, which has to be noted at every cycle. */
  public boolean needsMarks() {
    return needsMarks;
  }

  void requireMarks() {
    needsMarks = true;
  }
}
