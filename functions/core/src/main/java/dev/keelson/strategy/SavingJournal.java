package dev.keelson.strategy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.step.Journal;
import dev.keelson.step.Outcome;
import dev.keelson.text.Json;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A journal that saves the cycle before and after each action that reaches the outside. */
final class SavingJournal implements Journal {
  private final Map<String, Outcome.Result> results = new TreeMap<>();
  private final Map<String, JsonNode> intents = new TreeMap<>();
  private final Consumer<SavingJournal> save;
  private boolean resumed;

  SavingJournal(Consumer<SavingJournal> save) {
    this.save = save;
  }

  void restore(Checkpoint checkpoint) {
    resumed = true;
    results.putAll(checkpoint.results());
    intents.putAll(checkpoint.intents());
  }

  /** Saves a strategy's decision to act, before any of its outcomes runs. */
  void decided() {
    results.clear();
    save.accept(this);
  }

  Map<String, Outcome.Result> results() {
    return new TreeMap<>(results);
  }

  Map<String, JsonNode> intents() {
    return new TreeMap<>(intents);
  }

  /** Saves the cycle as it stands. */
  void save() {
    save.accept(this);
  }

  @Override
  public boolean isResumed() {
    return resumed;
  }

  @Override
  public Outcome.@Nullable Result resultOf(String path) {
    return results.get(path);
  }

  @Override
  public <T> Optional<T> intentOf(String path, Class<T> type) {
    return Optional.ofNullable(intents.get(path)).map(intent -> Json.convert(intent, type));
  }

  @Override
  public void intend(String path, Object intent) {
    intents.put(path, Json.tree(intent));
    save.accept(this);
  }

  /**
   * Notes an outcome's result. A result without an intent, such as a refusal, changed nothing
   * outside. It is saved with the next intent, so a retry takes the same branch of a sequence as
   * this attempt.
   */
  @Override
  public void ended(Outcome outcome, boolean succeeded) {
    String path = outcome.identity().path();
    // A sequence's report holds those of its children.
    results.keySet().removeIf(other -> other.startsWith(path + "."));
    results.put(path, new Outcome.Result(succeeded, outcome.toReport().toJson(true)));
    if (intents.remove(path) != null) {
      save.accept(this);
    }
  }
}
