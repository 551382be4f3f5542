import { brief } from "../text/numbers.ts";
import { moment } from "../text/times.ts";
import { humanized } from "../text/words.ts";
import { levelsOf } from "./facts.ts";
import type { ExitReport } from "./report.ts";

export function FilledExit({ exit }: { exit: ExitReport }) {
  const { candle, level, set_by: entry, changed_by: change } = exit;
  return (
    <section class="strategy stack tight" aria-label={`Exit ${exit.reason}`}>
      <h3>
        {humanized(exit.reason)}: {exit.side} {brief(exit.quantity)} at {brief(exit.price)}
      </h3>
      {level && (
        <p>
          Its level was {brief(level)}
          {exit.moved_after_target && ", where it had moved after a target"}.
        </p>
      )}
      {entry && (
        <p>
          Set by {entry.strategy} at {moment(entry.time)} UTC:{" "}
          {[`${entry.side} ${brief(entry.quantity)} at ${brief(entry.price)}`, ...levelsOf(entry.exits)].join(
            " · ",
          )}
        </p>
      )}
      {change && (
        <p>
          Changed by an exit-setter of {change.strategy} at {moment(change.time)} UTC.
        </p>
      )}
      <p>
        The candle of {moment(candle.time)} UTC: open {brief(candle.open)}, high {brief(candle.high)}, low{" "}
        {brief(candle.low)}, close {brief(candle.close)}.
      </p>
    </section>
  );
}
