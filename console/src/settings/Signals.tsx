import { useState } from "preact/hooks";
import { readAll, write } from "../api/http.ts";
import { useResource } from "../api/useResource.ts";
import type { Body } from "../form/body.ts";
import { Field } from "../form/Field.tsx";
import { Form } from "../form/Form.tsx";
import { Labelled } from "../form/Labelled.tsx";
import { useSession } from "../login/session.ts";
import { When } from "../runs/status.tsx";
import { DialogButton } from "../widget/DialogButton.tsx";
import { Loaded } from "../widget/Loaded.tsx";
import { Table } from "../widget/Table.tsx";
import { Delete } from "./Delete.tsx";
import { Section } from "./Section.tsx";

const PATH = "/scouts/signals";

interface Signal {
  id: string;
  name: string;
  created_at: string;
}

export function Signals() {
  const mayWrite = useSession().can("engine-configs-write");
  const signals = useResource("signals", () => readAll<Signal>(PATH, "signals"));
  const add = (
    <DialogButton label="Add signal" look="primary">
      {(close) => <NewSignal close={close} onCreated={signals.reload} />}
    </DialogButton>
  );
  return (
    <Section
      title="Signal URLs"
      about="Secret URLs for alerts from TradingView or your own scripts. A signal-matcher reads them by name."
      action={mayWrite && add}
    >
      <Loaded resource={signals}>
        {(rows) => (
          <Table
            label="Signals"
            rows={rows}
            identify={({ id }) => id}
            empty="No signal URLs yet."
            columns={[
              { title: "Name", kind: "prose", cell: ({ name }) => <b>{name}</b> },
              { title: "Created", kind: "time", cell: (signal) => <When time={signal.created_at} /> },
              mayWrite && {
                title: "Actions",
                kind: "actions",
                cell: ({ id, name }) => (
                  <Delete
                    name={name}
                    path={`${PATH}/${id}`}
                    consequence="Its URL stops working at once."
                    onDone={signals.reload}
                  />
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}

function NewSignal({ close, onCreated }: { close: () => void; onCreated: () => void }) {
  const [url, setUrl] = useState<string>();

  async function create(body: Body) {
    setUrl((await write<{ url: string }>("POST", PATH, body)).url);
    onCreated();
  }

  return url ? (
    <>
      <p class="notice warn">
        Copy this URL now: it is shown only once. Anyone who has it can send signals to your runs.
      </p>
      <Labelled label="Secret URL">
        {(control) => (
          <input {...control} readOnly value={url} onFocus={(event) => event.currentTarget.select()} />
        )}
      </Labelled>
      <div class="row">
        <button type="button" onClick={close}>
          I have copied it
        </button>
      </div>
    </>
  ) : (
    <Form submit="Create" onSubmit={create} onCancel={close}>
      <Field name="name" label="Name" required />
    </Form>
  );
}
