import { checkKey } from "../api/exchanges.ts";
import { useResource } from "../api/useResource.ts";
import { brief } from "../text/numbers.ts";
import { sentence } from "../text/words.ts";
import { Loaded } from "../widget/Loaded.tsx";
import { Table } from "../widget/Table.tsx";

const skew = (millis: number) =>
  `${(Math.abs(millis) / 1000).toFixed(1)} s ${millis < 0 ? "behind" : "ahead"}`;

export function KeyReport({ id, close }: { id: string; close: () => void }) {
  const check = useResource(id, () => checkKey(id));
  return (
    <div class="stack">
      <Loaded resource={check}>
        {({ ok, symbol, fee, clock_skew_ms, rights, warnings }) => (
          <>
            <p class={`notice ${ok ? "good" : "bad"}`} role="status">
              {ok ? "This key can do all that a live run needs." : "A live run cannot use this key."} Nothing
              was traded.
            </p>
            {warnings.map((warning) => (
              <p key={warning} class="notice warn">
                {sentence(warning)}
              </p>
            ))}
            <Table
              label="Rights"
              rows={rights}
              identify={({ name }) => name}
              empty="No right was tried."
              columns={[
                { title: "Right", cell: ({ name }) => name },
                {
                  title: "Result",
                  cell: ({ error }) => (error ? <span class="bad">{sentence(error)}</span> : "Allowed"),
                },
              ]}
            />
            <p>
              The fee on {symbol} is {brief(Number(fee) * 100)}%.
              {Math.abs(clock_skew_ms) >= 100 &&
                ` The exchange's clock is ${skew(clock_skew_ms)}, which Keelson allows for.`}
            </p>
          </>
        )}
      </Loaded>
      <div class="row">
        <button type="button" onClick={close}>
          Close
        </button>
      </div>
    </div>
  );
}
