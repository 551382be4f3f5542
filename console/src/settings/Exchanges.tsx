import { useState } from "preact/hooks";
import { type Exchange, readExchanges, readExchangeTypes } from "../api/exchanges.ts";
import { write } from "../api/http.ts";
import { useResource } from "../api/useResource.ts";
import type { Body } from "../form/body.ts";
import { Choice, Field } from "../form/Field.tsx";
import { Form } from "../form/Form.tsx";
import { useSession } from "../login/session.ts";
import { NONE } from "../text/numbers.ts";
import { humanized } from "../text/words.ts";
import { DialogButton } from "../widget/DialogButton.tsx";
import { Loaded } from "../widget/Loaded.tsx";
import { Table } from "../widget/Table.tsx";
import { Delete } from "./Delete.tsx";
import { KeyFields } from "./KeyFields.tsx";
import { KeyReport } from "./KeyReport.tsx";
import { Section } from "./Section.tsx";

const nameOfType = (type: string) => (type === "demo" ? "Demo (made-up prices)" : humanized(type));

export function Exchanges() {
  const mayWrite = useSession().can("exchange-configs-write");
  const exchanges = useResource("exchanges", readExchanges);
  const editor = (exchange?: Exchange) => (
    <DialogButton
      label={exchange ? "Edit" : "Add exchange"}
      title={exchange && `Edit ${exchange.name}`}
      look={exchange ? "small" : "primary"}
    >
      {(close) => <ExchangeForm exchange={exchange} close={close} onSaved={exchanges.reload} />}
    </DialogButton>
  );
  return (
    <Section
      title="Exchanges"
      about="Where runs get their prices. Only live runs need a key."
      action={mayWrite && editor()}
    >
      <Loaded resource={exchanges}>
        {(rows) => (
          <Table
            label="Exchanges"
            rows={rows}
            identify={({ id }) => id}
            empty="No exchanges yet."
            columns={[
              { title: "Name", kind: "prose", cell: ({ name }) => <b>{name}</b> },
              { title: "Type", cell: ({ scheme }) => nameOfType(scheme.type) },
              { title: "API key", cell: ({ scheme }) => (scheme.key ? "Stored" : "None") },
              { title: "Server", kind: "prose", cell: ({ scheme }) => scheme.url ?? NONE },
              mayWrite && {
                title: "Actions",
                kind: "actions",
                cell: (exchange) => (
                  <>
                    {exchange.scheme.key && (
                      <DialogButton label="Check" title={`Check the key of ${exchange.name}`} look="small">
                        {(close) => <KeyReport id={exchange.id} close={close} />}
                      </DialogButton>
                    )}
                    {editor(exchange)}
                    <Delete
                      name={exchange.name}
                      path={`/exchange/configs/${exchange.id}`}
                      consequence="Its key is erased here, but stays valid at the exchange."
                      onDone={exchanges.reload}
                    />
                  </>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}

function ExchangeForm({
  exchange,
  close,
  onSaved,
}: {
  exchange?: Exchange;
  close: () => void;
  onSaved: () => void;
}) {
  const types = useResource("types", readExchangeTypes);
  const [chosen, setChosen] = useState(exchange?.scheme.type);
  const save = (body: Body) =>
    (exchange
      ? write("PATCH", `/exchange/configs/${exchange.id}`, body)
      : write("POST", "/exchange/configs", body)
    ).then(onSaved);
  return (
    <Loaded resource={types}>
      {(all) => (
        <Form submit="Save" onSubmit={save} onDone={close} onCancel={close}>
          <Field name="name" label="Name" initial={exchange?.name} required />
          <Choice
            name="scheme.type"
            label="Type"
            initial={chosen}
            onChange={setChosen}
            options={all.map((type) => [type, nameOfType(type)])}
          />
          {(chosen ?? all[0]) !== "demo" && (
            <>
              <KeyFields type={chosen ?? all[0]} stored={exchange?.scheme} />
              <Field
                name="scheme.url"
                label="Server"
                initial={exchange?.scheme.url}
                hint="Optional: a testnet or a regional host."
              />
            </>
          )}
        </Form>
      )}
    </Loaded>
  );
}
