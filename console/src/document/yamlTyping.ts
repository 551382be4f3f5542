import { stringify } from "yaml";
import { type Node, nodeAt, type Path, sourceOf, spliced } from "./tree.ts";
import { holding, readYaml, yamlTree } from "./yamlTree.ts";

// A long document takes too long to parse at each key, so the edits that typing makes change only
// their own characters. Each gives undefined unless the text around it is plain enough for that.

/** YAML's own limit. */
const LONGEST_KEY = 1024;

export function set(text: string, path: Path, json: string): string | undefined {
  if (/^[{[]/.test(json)) {
    return undefined;
  }
  const node = nodeAt(text, path);
  if (!node) {
    return add(text, path, short(json));
  }
  const staysNumber = node.type === "number" && /^"-?(0|[1-9]\d*)(\.\d+)?"$/.test(json);
  const written = staysNumber ? JSON.parse(json) : short(json);
  return isOneLine(text, node) ? overwrite(text, node, written, leaf(written, node.offset)) : undefined;
}

export function rename(text: string, path: Path, name: string): string | undefined {
  const key = nodeAt(text, path)?.parent?.children?.[0];
  const written = short(JSON.stringify(name));
  return key && isOneLine(text, key) && /^:\s/.test(text.slice(endOf(key))) && written.length <= LONGEST_KEY
    ? overwrite(text, key, written, {
        type: "string",
        value: name,
        offset: key.offset,
        length: written.length,
      })
    : undefined;
}

export function remove(text: string, path: Path): string | undefined {
  const field = nodeAt(text, path)?.parent;
  const line = field && lineOf(text, field);
  const map = field?.parent;
  const before = map?.children?.[map.children.indexOf(field as Node) - 1];
  // A block of text above would take in what follows the line.
  return line && !line.comment && map && before && !/[|>][-+\d]* *(#.*)?\n/.test(sourceOf(text, before))
    ? spliced(text, line.from - 1, line.to, "", map, (fields) =>
        fields.filter((_, at) => map.children?.[at] !== field),
      )
    : undefined;
}

/** Whether this JSON is a string that means the same without its quotes, wherever it stands. */
export function isPlain(json: string): boolean {
  return (
    /^"[a-z][\w .()<>=*/+%-]*"$/i.test(json) &&
    !/^["']/.test(stringify(JSON.parse(json), { compat: "yaml-1.1" }))
  );
}

/** Below the last of its object's fields that are one line. */
function add(text: string, path: Path, written: string): string | undefined {
  const map = nodeAt(text, path.slice(0, -1));
  const name = path.at(-1);
  const lines = (map?.children ?? []).map((field) => lineOf(text, field));
  const place = lines.map(Boolean).lastIndexOf(true);
  const above = lines[place];
  if (!map || !above || typeof name !== "string" || !isPlain(JSON.stringify(name))) {
    return undefined;
  }
  const start = above.to + 1 + above.indent;
  const value = leaf(written, start + name.length + 2);
  const field = holding("property", start, endOf(value), [leaf(name, start), value]);
  return spliced(
    text,
    above.to,
    above.to,
    `\n${" ".repeat(above.indent)}${name}: ${written}`,
    map,
    (fields) => [...fields.slice(0, place + 1), field, ...fields.slice(place + 1)],
  );
}

function overwrite(text: string, old: Node, written: string, fresh: Node): string | undefined {
  const { parent } = old;
  return (
    parent &&
    spliced(text, old.offset, endOf(old), written, parent, (members) =>
      members.map((member, at) => (parent.children?.[at] === old ? fresh : member)),
    )
  );
}

/** The line of a field that has one to itself, outside any brackets. */
function lineOf(text: string, field: Node) {
  const value = field.children?.[1];
  const isBracketed = [field.parent, field.parent?.parent].some(
    (outer) => outer && /[{[]/.test(text.charAt(outer.offset)),
  );
  if (field.type !== "property" || isBracketed || !value || !isOneLine(text, value)) {
    return undefined;
  }
  const from = text.lastIndexOf("\n", field.offset) + 1;
  const to = text.indexOf("\n", field.offset);
  const rest = /^ *(#.*)?$/.exec(text.slice(endOf(field), to));
  return rest && to >= endOf(field) && /^[ -]*$/.test(text.slice(from, field.offset))
    ? { from, to, indent: field.offset - from, comment: rest[1] }
    : undefined;
}

function isOneLine(text: string, node: Node): boolean {
  return !node.children && /^[^>|\n][^\n]*$/.test(sourceOf(text, node));
}

function leaf(written: string, offset: number): Node {
  return { type: "string", ...yamlTree(readYaml(written).contents), offset, length: written.length };
}

function short(json: string): string {
  return isPlain(json) ? JSON.parse(json) : json;
}

function endOf(node: Node): number {
  return node.offset + node.length;
}
