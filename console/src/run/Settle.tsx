import { useState } from "preact/hooks";
import { write } from "../api/http.ts";
import { assetsOf, type Order, type Run } from "../api/runs.ts";
import { Choice, Field } from "../form/Field.tsx";
import { Form } from "../form/Form.tsx";
import { ActionButton } from "../widget/ActionButton.tsx";
import { DialogButton } from "../widget/DialogButton.tsx";

interface Props {
  run: Run;
  order: Order;
  onDone: () => void;
}

export function Settle(props: Props) {
  return (
    <DialogButton label="Settle" title="What became of this order?" look="small">
      {(close) => <SettleForm {...props} close={close} />}
    </DialogButton>
  );
}

export function Withdraw({ run, order, onDone }: Props) {
  return (
    <ActionButton
      label="Withdraw"
      look="small"
      question="Withdraw this order?"
      action={() => write("POST", settlePath(run, order), { status: "cancelled" }).then(onDone)}
    >
      <p>It has not gone out, and the run stops trying to send it.</p>
    </ActionButton>
  );
}

function settlePath(run: Run, order: Order) {
  return `/engine/runs/${run.id}/orders/${encodeURIComponent(order.id)}/settle`;
}

function SettleForm({ run, order, onDone, close }: Props & { close: () => void }) {
  const [status, setStatus] = useState("");
  const filled = status === "filled";
  const { base, quote } = assetsOf(order);
  return (
    <Form
      submit="Settle"
      danger
      onSubmit={(body) => write("POST", settlePath(run, order), body).then(onDone)}
      onDone={close}
      onCancel={close}
    >
      <p>
        Keelson cannot find out what became of order <code>{order.id}</code>, to {order.side} {order.quantity}{" "}
        {base}. Look it up on the exchange first: the run's books follow what you enter.
      </p>
      <Choice
        name="status"
        label="On the exchange"
        onChange={setStatus}
        required
        options={[
          ["", "Choose…"],
          ["rejected", "It was never placed"],
          ["filled", "It was filled"],
          ["cancelled", "It was cancelled, perhaps after a part was filled"],
        ]}
      />
      {(filled || status === "cancelled") && (
        <div key={status} class="fields">
          <Field
            name="quantity"
            label={`Quantity filled (${base})`}
            initial={filled ? order.quantity : ""}
            required={filled}
          />
          <Field name="price" label={`Average price (${quote})`} required={filled} />
          <Field name="fee" label={`Fee in ${quote}`} />
          <Field name="base_fee" label={`Fee in ${base}`} />
        </div>
      )}
    </Form>
  );
}
