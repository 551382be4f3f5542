package dev.keelson.step;

import dev.keelson.Internal;
import dev.keelson.indicator.Indicator;
import dev.keelson.market.Interval;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives the steps of one strategy what they need from their evaluator. */
public final class Binding {
  private final Workspace workspace;
  private final Interval interval;
  private final List<LongConsumer> onAction = new ArrayList<>();
  private final List<LongConsumer> onHalted = new ArrayList<>();
  private final List<Tool> callMatchers = new ArrayList<>();
  private final List<Outcome> callFollowers = new ArrayList<>();
  private @Nullable Feed feed;
  private boolean hasStopLoss;

  public Binding(Workspace workspace, Interval interval) {
    this.workspace = workspace;
    this.interval = interval;
  }

  /** An indicator over the strategy's candles, read that many candles back. */
  public Line line(Indicator indicator, int offset) {
    return part(indicator, offset, null);
  }

  /** As {@link #line}, for a part of a formula, whose errors name it as it is written. */
  public Line part(Indicator indicator, int offset, @Nullable String written) {
    feed = workspace.feed(interval);
    return new Line(feed, indicator, offset, written);
  }

  /** A binding to other candles, for a tool with a {@code candle_interval} of its own. */
  public Binding at(Interval own) {
    return own == interval ? this : new Binding(workspace, own);
  }

  /** A binding to the same interval on another of the run's symbols. */
  public Binding in(Workspace other) {
    return new Binding(other, interval);
  }

  @Internal
  public Workspace workspace() {
    return workspace;
  }

  @Internal
  public Workspaces workspaces() {
    return workspace.workspaces();
  }

  /**
   * The workspace of the strategy's symbol.
   *
   * @deprecated only Keelson's own steps need it
   */
  @Deprecated
  public Workspace lane() {
    return workspace;
  }

  /**
   * The workspaces of all symbols.
   *
   * @deprecated only Keelson's own steps need them
   */
  @Deprecated
  public Lanes lanes() {
    return new Lanes(workspace.workspaces());
  }

  /**
   * Gives a step the most favourable price at any cycle since its position opened. A simulation
   * notes that price only for a config that asks for it here.
   */
  @Internal
  public Supplier<BigDecimal> bestPrice() {
    workspace.workspaces().requireMarks();
    return () -> workspace.cycle().bestPrice();
  }

  public Interval interval() {
    return interval;
  }

  public Timer timer(Identity owner) {
    return workspace.timer(owner.path());
  }

  /** Asks to be told the cycle's time whenever the strategy decides to act. */
  public void onAction(LongConsumer listener) {
    onAction.add(listener);
  }

  /** Registers what undoes {@link #onAction} when a halt has refused the turn's orders. */
  @Internal
  public void onHalted(LongConsumer listener) {
    onHalted.add(listener);
  }

  @Internal
  public List<LongConsumer> haltListeners() {
    return List.copyOf(onHalted);
  }

  /**
   * Notes that the strategy has a {@code stop-loss} tool, and so runs even when its orders could
   * not be polled.
   */
  public void noteStopLoss() {
    hasStopLoss = true;
  }

  public void noteCallMatcher(Tool matcher) {
    callMatchers.add(matcher);
  }

  public void noteCallFollower(Outcome follower) {
    callFollowers.add(follower);
  }

  /** The strategy's call matchers, at any depth. */
  public List<Tool> callMatchers() {
    return List.copyOf(callMatchers);
  }

  public List<Outcome> callFollowers() {
    return List.copyOf(callFollowers);
  }

  public boolean hasStopLoss() {
    return hasStopLoss;
  }

  public List<LongConsumer> actionListeners() {
    return List.copyOf(onAction);
  }

  /** The strategy's candles, or null if nothing bound so far reads them. */
  public @Nullable Feed feed() {
    return feed;
  }

  <S extends Step> S register(S step) {
    if (step instanceof Tool tool) {
      workspace.register(tool);
    }
    String name = step.identity().contextName();
    if (name != null) {
      workspace.context().register(name, step);
    }
    return step;
  }
}
