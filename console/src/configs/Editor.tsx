import { useState } from "preact/hooks";
import { ApiError, read } from "../api/http.ts";
import { useResource } from "../api/useResource.ts";
import { Builder } from "../builder/Builder.tsx";
import { focusField } from "../builder/focus.ts";
import type { Schema } from "../builder/schema.ts";
import { Labelled } from "../form/Labelled.tsx";
import { useSession } from "../login/session.ts";
import { NewRunButton } from "../runs/NewRun.tsx";
import { ActionButton } from "../widget/ActionButton.tsx";
import { Heading } from "../widget/Heading.tsx";
import { Loaded } from "../widget/Loaded.tsx";
import { lazy } from "../widget/lazy.tsx";
import { Problem } from "../widget/Problem.tsx";
import { Tabs } from "../widget/Tabs.tsx";
import { BacktestPanel } from "./BacktestPanel.tsx";
import { type Draft, forgetDraft, useDraft } from "./drafts.ts";
import { FaultList } from "./FaultList.tsx";
import { useSaving } from "./useSaving.ts";
import { useValidation } from "./useValidation.ts";

const TextEditor = lazy(async () => (await import("./TextEditor.tsx")).TextEditor);

interface Props {
  /** Left out for a config that was never saved. */
  id?: string;
  /** Its route below /configs, which names its draft. */
  place: string;
  initial: Draft;
}

export function Editor({ id, place, initial }: Props) {
  const mayWrite = useSession().can("engine-configs-write");
  const { draft, isDirty, canUndo, rename, edit, undo, discard, markSaved } = useDraft(place, initial);
  const schema = useResource("schema", () => read<Schema>("/engine/configs/schema"));
  const validation = useValidation(draft.text);
  const [tab, setTab] = useState("Form");
  const [opened, open] = useState("");
  const { save, busy, error, newer } = useSaving(id, {
    onSaved: markSaved,
    onCreated(created) {
      forgetDraft(place);
      location.replace(`#/configs/${created}`);
    },
  });
  const nameFault =
    error instanceof ApiError ? error.faults.find(({ field }) => field === "name") : undefined;
  const faults = [...(validation.data?.errors ?? []), ...(validation.data?.warnings ?? [])];

  function showField(field: string) {
    setTab("Form");
    open(field);
    focusField(field);
  }

  return (
    <>
      <Heading
        title={draft.name || "New config"}
        beside={
          <span class={`badge ${isDirty ? "warn" : ""}`}>
            {isDirty || !id ? "Not saved" : `Version ${draft.version}`}
          </span>
        }
      >
        {isDirty && (
          <ActionButton label="Discard" question="Discard your unsaved edits?" action={discard}>
            <p>The config goes back to how it was when you opened or last saved it.</p>
          </ActionButton>
        )}
        {id && !isDirty && <NewRunButton label="Start a run" configId={id} />}
        {mayWrite && (
          <Labelled label="Config name" fault={nameFault?.message} look="config-name">
            {(control) => (
              <input {...control} value={draft.name} onInput={(event) => rename(event.currentTarget.value)} />
            )}
          </Labelled>
        )}
      </Heading>
      <div class="toolbar stack tight">
        <div class="row spread">
          <Tabs label="Views" names={["Form", "Text", "Backtest"]} current={tab} onChoose={setTab} />
          <FaultList validation={validation} onChoose={showField} />
          <div class="row">
            <button type="button" disabled={!canUndo} onClick={undo}>
              Undo
            </button>
            {mayWrite && (
              <button
                type="button"
                class="primary"
                disabled={!!id && !isDirty}
                aria-disabled={busy}
                onClick={() => save(draft)}
              >
                Save
              </button>
            )}
          </div>
        </div>
        <Problem error={error} />
        {newer && (
          <p class="notice warn row spread" role="alert">
            Somebody saved version {newer} while you were editing. Yours is not saved.
            <button type="button" class="small" onClick={() => save({ ...draft, version: newer })}>
              Save mine as version {newer + 1}
            </button>
          </p>
        )}
      </div>
      {tab === "Form" && (
        <Loaded resource={schema}>
          {(root) => (
            <Builder root={root} text={draft.text} faults={faults} edit={edit} opened={opened} open={open} />
          )}
        </Loaded>
      )}
      {tab === "Text" && (
        <TextEditor
          text={draft.text}
          schema={schema.data}
          validation={validation.data}
          onChange={(text) => edit(() => text, "text")}
        />
      )}
      <BacktestPanel text={draft.text} visible={tab === "Backtest"} />
    </>
  );
}
