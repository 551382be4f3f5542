import { useState } from "preact/hooks";
import { write } from "../api/http.ts";
import { assetsOf, holdingsOf, type Run, symbolsOf } from "../api/runs.ts";
import { Choice, Field } from "../form/Field.tsx";
import { Form } from "../form/Form.tsx";
import { counted, exact } from "../text/numbers.ts";
import { ActionButton } from "../widget/ActionButton.tsx";
import { DialogButton } from "../widget/DialogButton.tsx";

interface Props {
  run: Run;
  onDone: () => void;
}

export function CloseRun({ run, onDone }: Props) {
  if (run.closing || (run.positions.length === 0 && run.open_orders === 0)) {
    return null;
  }
  return (
    <ActionButton
      label="Close out"
      look="risky"
      question={`Close out ${run.name}?`}
      action={() => write("POST", `/engine/runs/${run.id}/close`).then(onDone)}
    >
      <p>
        This stops the {run.mode} run
        {run.open_orders > 0 && `, cancels its ${counted(run.open_orders, "open order")},`} and{" "}
        {run.positions.some(({ quantity }) => Number(quantity) < 0) ? "closes" : "sells"}{" "}
        {run.positions.length > 0 ? `its ${holdingsOf(run).join(", ")}` : "whatever they fill"} at the market,
        whatever the price.
      </p>
    </ActionButton>
  );
}

export function AdjustRun({ run, onDone }: Props) {
  const symbols = symbolsOf(run);
  const [chosen, setChosen] = useState(run.symbol);
  const symbol = symbols.includes(chosen) ? chosen : (symbols[0] ?? run.symbol);
  const { base, quote } = assetsOf({ symbol });
  const held = run.positions.find((position) => position.symbol === symbol);
  const quantity = held?.quantity ?? (symbol === run.symbol ? run.position : 0);
  // The fields start empty, so that a fill while the dialog is open is not written over.
  return (
    <DialogButton label="Adjust" title="Correct the run's books">
      {(close) => (
        <Form
          submit="Adjust"
          danger
          onSubmit={(body) => write("POST", `/engine/runs/${run.id}/adjust`, body).then(onDone)}
          onDone={close}
          onCancel={close}
        >
          <p>
            Nothing is traded, but the run's equity and profit follow its books. What you leave empty stays as
            it is.
          </p>
          <div class="fields">
            {symbols.some((each) => each !== run.symbol) && (
              <Choice
                name="symbol"
                label="Symbol"
                initial={symbol}
                options={symbols.map((each) => [each, each])}
                onChange={setChosen}
              />
            )}
            <Field name="position" label={`Position (${base})`} hint={`It is ${exact(quantity)}.`} />
            <Field name="balance" label={`Cash (${quote})`} hint={`It is ${exact(run.balance)}.`} />
            <Field
              name="entry"
              label={`Entry price (${quote})`}
              hint={`Stops count from it. ${held ? `It is ${exact(held.entry)}.` : "Empty: the last price."}`}
            />
          </div>
          <Field name="reason" label="Reason" hint="For the log." required />
        </Form>
      )}
    </DialogButton>
  );
}
