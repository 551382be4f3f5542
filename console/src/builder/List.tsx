import { set } from "../document/edits.ts";
import { fieldOf } from "../document/tree.ts";
import { humanized } from "../text/words.ts";
import { Arrange } from "./Arrange.tsx";
import { type Slot, useEditing } from "./editing.ts";
import { focusField } from "./focus.ts";
import { Group } from "./Group.tsx";
import { Picker } from "./Picker.tsx";
import { Step } from "./Step.tsx";
import { resolved, typeOf } from "./schema.ts";
import { Value } from "./Value.tsx";

export function List(slot: Slot) {
  const { schema, path, node, label } = slot;
  const { root, edit, open } = useEditing(path);
  const item = resolved(root, schema.items ?? {});
  const isList = node?.type === "array";
  const nodes = isList ? (node.children ?? []) : [];
  const noun = item.title ?? label.toLowerCase().replace(/s$/, "");

  function add(json: string) {
    edit((text) => set(isList ? text : set(text, path, "[]"), [...path, nodes.length], json));
    open(fieldOf([...path, nodes.length]));
    focusField(fieldOf([...path, nodes.length]), "input, select");
  }

  const members = nodes.map((child, index) => {
    const own = {
      schema: item,
      path: [...path, index],
      node: child,
      label: `${humanized(noun)} ${index + 1}`,
      required: true,
    };
    return item.oneOf ? (
      <Step key={index} slot={own} count={nodes.length} />
    ) : (
      <div key={index} class="entry" data-field={fieldOf(own.path)}>
        <Value {...own} />
        <Arrange path={own.path} label={own.label.toLowerCase()} index={index} count={nodes.length} />
      </div>
    );
  });

  return (
    <Group slot={slot}>
      {item.oneOf || item.properties ? members : isList && <div class="entries">{members}</div>}
      {nodes.length < (schema.maxItems ?? Infinity) &&
        (item.oneOf ? (
          <Picker
            label={`Add ${noun}`}
            look="small add"
            variants={item.oneOf}
            onPick={(variant) => add(JSON.stringify({ type: typeOf(variant) }))}
          />
        ) : (
          <button type="button" class="small add" onClick={() => add(item.properties ? "{}" : '""')}>
            Add {noun}
          </button>
        ))}
    </Group>
  );
}
