import { useState } from "preact/hooks";
import { type Exchange, type KeyPair, makeKeyPair } from "../api/exchanges.ts";
import { Field } from "../form/Field.tsx";
import { Labelled } from "../form/Labelled.tsx";
import { ActionButton } from "../widget/ActionButton.tsx";

/** The fields for an exchange's API key. For Binance they lead with a key pair that Keelson makes. */
export function KeyFields({ type, stored }: { type?: string; stored?: Exchange["scheme"] }) {
  const [pair, setPair] = useState<KeyPair>();
  const isBinance = type === "binance";
  if (isBinance && pair) {
    return <NewKeyFields pair={pair} />;
  }
  return (
    <>
      {isBinance && (
        <div class="stack">
          <p>
            For live runs, use an Ed25519 key. Binance lets an HMAC key trade only from a fixed IP address.
          </p>
          <div class="row">
            <ActionButton label="Make a key pair" action={() => makeKeyPair().then(setPair)} />
          </div>
        </div>
      )}
      <Field
        name="scheme.key"
        label="API key"
        initial={stored?.key}
        hint="Optional. Let it trade, but never withdraw."
      />
      <Field
        name="scheme.secret"
        label="API secret"
        type="password"
        autocomplete="new-password"
        initial={stored?.secret}
        hint={`Stored encrypted, and never shown again.${isBinance ? " For an Ed25519 or RSA key of your own, paste the whole private key." : ""}`}
      />
    </>
  );
}

/** The API key starts empty and is required, since a stored one cannot belong to the new pair. */
function NewKeyFields({ pair }: { pair: KeyPair }) {
  return (
    <>
      <Labelled
        label="Public key"
        hint="On Binance, create a self-generated API key and paste this there. Keep this form open meanwhile."
      >
        {(control) => (
          <textarea
            {...control}
            readOnly
            rows={4}
            value={pair.public_key}
            ref={focusOnce}
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
        )}
      </Labelled>
      <input type="hidden" name="scheme.secret" value={pair.secret} />
      <Field
        name="scheme.key"
        label="API key"
        required
        hint="The key that Binance then shows. Let it trade, but never withdraw."
      />
    </>
  );
}

function focusOnce(element: HTMLElement | null) {
  element?.focus();
}
