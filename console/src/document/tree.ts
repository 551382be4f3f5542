import { type Node, type ParseError, parseTree } from "jsonc-parser";
import { holding, isEditable, readYaml, yamlTree } from "./yamlTree.ts";

export type { Node };

export type Path = (string | number)[];

interface Reading {
  text: string;
  root: Node | undefined;
  isSound: boolean;
}

/** One key asks for the same tree many times. */
let latest: Reading | undefined;

/** As the server tells them apart. */
export function isJson(text: string): boolean {
  return /^\s*[{[/]/.test(text);
}

function reading(text: string): Reading {
  if (latest?.text === text) {
    return latest;
  }
  if (isJson(text)) {
    const errors: ParseError[] = [];
    latest = { text, root: parseTree(text, errors), isSound: errors.length === 0 };
  } else {
    const document = readYaml(text);
    latest = { text, root: yamlTree(document.contents), isSound: isEditable(document) };
  }
  return latest;
}

/** Undefined unless the text is an object that the form can edit. */
export function treeOf(text: string): Node | undefined {
  const { root, isSound } = reading(text);
  return isSound && root?.type === "object" ? root : undefined;
}

/** The tree as far as it can be read. It is for finding places, not for edits. */
export function looseTreeOf(text: string): Node | undefined {
  return reading(text).root;
}

export function nodeAt(text: string, path: Path): Node | undefined {
  return path.reduce(childOf, treeOf(text));
}

/**
 * Writes over a range of the text, which changes the members of one container. The new tree is
 * shifted from the old, and not parsed.
 */
export function spliced(
  text: string,
  from: number,
  to: number,
  written: string,
  container: Node,
  change: (members: Node[]) => Node[],
): string {
  const moved = (place: number) => (place >= to ? place + written.length - (to - from) : place);
  const shifted = (node: Node): Node => {
    const { type, value, offset, length, children } = node;
    if (!children) {
      return { type, value, offset: moved(offset), length };
    }
    const members = node === container ? change(children.map(shifted)) : children.map(shifted);
    const last = members.at(-1);
    return holding(
      type,
      moved(offset),
      Math.max(moved(offset + length), last ? last.offset + last.length : 0),
      members,
    );
  };
  const { root, isSound } = reading(text);
  latest = { text: text.slice(0, from) + written + text.slice(to), root: root && shifted(root), isSound };
  return latest.text;
}

export function sourceOf(text: string, node: Node): string {
  return text.slice(node.offset, node.offset + node.length);
}

export function keysOf(node: Node | undefined): string[] {
  return node?.type === "object"
    ? (node.children ?? []).map((property) => property.children?.[0]?.value)
    : [];
}

export function childOf(node: Node | undefined, step: string | number): Node | undefined {
  if (typeof step === "number") {
    return node?.type === "array" ? node.children?.[step] : undefined;
  }
  return node?.children?.[keysOf(node).indexOf(step)]?.children?.[1];
}

/** As the API writes the field of a fault. */
export function fieldOf(path: Path): string {
  return path
    .map((step, index) => (typeof step === "number" ? `[${step}]` : index > 0 ? `.${step}` : step))
    .join("");
}

/**
 * The deepest node on the way to a fault's field. It walks the document instead of splitting the
 * field, since a strategy's name may hold dots.
 */
export function nearest(node: Node, field: string, path: Path = []): Node {
  const steps = node.type === "array" ? (node.children ?? []).map((_, index) => index) : keysOf(node);
  const onTheWay = steps.filter((step) => {
    const prefix = fieldOf([...path, step]);
    return field.startsWith(prefix) && /^($|[.[])/.test(field.slice(prefix.length));
  });
  const [step] = onTheWay.sort((a, b) => String(b).length - String(a).length);
  const child = step === undefined ? undefined : childOf(node, step);
  return child && step !== undefined ? nearest(child, field, [...path, step]) : node;
}
