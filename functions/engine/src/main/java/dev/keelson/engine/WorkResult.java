package dev.keelson.engine;

import dev.keelson.exchange.ExchangeFailure;
import dev.keelson.health.Problem;
import dev.keelson.ledger.Order;
import dev.keelson.ledger.RunId;
import dev.keelson.run.Run;
import dev.keelson.text.Spelled;
import dev.keelson.text.Times;
import org.jspecify.annotations.Nullable;

/**
 * What a worker did about one run.
 *
 * @param cycle the time of the cycle that it committed
 * @param unknownOrder the id of an order that the run still cannot settle
 * @param alarm a problem that puts money at stake, or that only a person can put right
 */
public record WorkResult(
    RunId run,
    Status status,
    @Nullable String cycle,
    @Nullable String error,
    @Nullable String unknownOrder,
    @Nullable String alarm) {
  /** How it ended. */
  public enum Status implements Spelled {
    COMMITTED,
    /** Its cycle is finished already, or the run is gone. */
    NOT_DUE,
    /** Its orders and exits were polled, and nothing had happened. */
    UNCHANGED,
    /** Another worker has it. */
    BUSY,
    FAILED
  }

  static WorkResult of(RunId run, Status status) {
    return new WorkResult(run, status, null, null, null, null);
  }

  static WorkResult committed(Run run) {
    return new WorkResult(
        run.id(),
        Status.COMMITTED,
        Times.format(run.progress().time()),
        null,
        run.account().orderInDoubt().map(Order::id).orElse(null),
        alarm(run));
  }

  static WorkResult unchanged(Run run) {
    return new WorkResult(run.id(), Status.UNCHANGED, null, null, null, alarm(run));
  }

  private static @Nullable String alarm(Run run) {
    return run.problems().stream()
        .filter(Problem::raisesAlarm)
        .map(Problem::text)
        .findFirst()
        .orElse(null);
  }

  static WorkResult failed(RunId run, Throwable cause) {
    String error = CycleRunner.reason(cause);
    boolean lasts = cause instanceof ExchangeFailure failure && failure.isPermanent();
    return new WorkResult(run, Status.FAILED, null, error, null, lasts ? error : null);
  }
}
