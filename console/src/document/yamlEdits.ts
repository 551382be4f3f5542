import {
  type Document,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Pair,
  Scalar,
  visit,
  YAMLMap,
  YAMLSeq,
} from "yaml";
import type { Path } from "./tree.ts";
import { readYaml } from "./yamlTree.ts";
import * as typing from "./yamlTyping.ts";

/** Sets a value, given as JSON text. */
export function set(text: string, path: Path, json: string): string {
  return (
    typing.set(text, path, json) ??
    rearrange(text, path, (items, index) => {
      const value = fromJson(json);
      const old = items[index];
      if (old instanceof Pair) {
        old.value = withComments(old.value, value);
      } else if (old) {
        items[index] = withComments(old, value);
      } else {
        items.push(typeof path.at(-1) === "number" ? value : new Pair(scalar(String(path.at(-1))), value));
      }
    })
  );
}

export function remove(text: string, path: Path): string {
  return (
    typing.remove(text, path) ?? rearrange(text, path, (items, index) => index >= 0 && items.splice(index, 1))
  );
}

export function move(text: string, path: Path, by: number): string {
  return rearrange(text, path, (items, index) =>
    items.splice(Math.max(0, index + by), 0, ...items.splice(index, 1)),
  );
}

export function rename(text: string, path: Path, name: string): string {
  return (
    typing.rename(text, path, name) ??
    rearrange(text, path, (items, index) => {
      const pair = items[index];
      if (pair instanceof Pair) {
        pair.key = withComments(pair.key, scalar(name));
      }
    })
  );
}

export function wrap(text: string, path: Path, type: string, list: string): string {
  return rearrange(text, path, (items, index) => {
    items[index] = mapOf({
      type: scalar(type),
      [list]: Object.assign(new YAMLSeq(), { items: [items[index]] }),
    });
  });
}

export function unwrap(text: string, path: Path, list: string): string {
  return rearrange(text, path, (items, index) => {
    const outer = items[index];
    const inner = isMap(outer) && outer.get(list);
    if (isSeq(inner)) {
      withComments(inner, inner.items[0]);
      withComments(outer, inner.items[0]);
      items.splice(index, 1, ...inner.items);
    }
  });
}

export function withSecondStrategy(text: string): string {
  const document = readYaml(text);
  document.contents = mapOf({ strategies: mapOf({ main: document.contents, second: new YAMLMap() }) });
  return written(document);
}

/** Lets the change work on the items of the path's container. The index is the path's own. */
function rearrange(text: string, path: Path, change: (items: unknown[], index: number) => void): string {
  const document = readYaml(text);
  const container = document.getIn(path.slice(0, -1), true);
  const step = path.at(-1);
  if (!isCollection(container) || isSeq(container) !== (typeof step === "number")) {
    return text;
  }
  const first = isMap(container) ? container.items[0]?.key : container.items[0];
  // The parser gives the comment above a first item to its container.
  if (isNode(first) && !container.flow && container.commentBefore && isSeq(container)) {
    first.commentBefore = joined(container.commentBefore, first.commentBefore);
    container.commentBefore = undefined;
  }
  container.flow &&= container.items.length > 0;
  const keys = isMap(container) ? container.items.map(({ key }) => isScalar(key) && key.value) : [];
  change(container.items, typeof step === "number" ? step : keys.indexOf(step));
  return written(document);
}

function written(document: Document): string {
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

function scalar(value: string): Scalar {
  return Object.assign(new Scalar(value), {
    type: typing.isPlain(JSON.stringify(value)) ? "PLAIN" : "QUOTE_DOUBLE",
  });
}

function mapOf(fields: Record<string, unknown>): YAMLMap {
  return Object.assign(new YAMLMap(), {
    items: Object.entries(fields).map(([name, value]) => new Pair(scalar(name), value)),
  });
}

function fromJson(json: string): unknown {
  const document = readYaml(json);
  visit(document, {
    Collection(_, node) {
      node.flow = false;
    },
    Scalar(_, node) {
      node.type = node.type === "PLAIN" ? node.type : scalar(String(node.value)).type;
    },
  });
  return document.contents;
}

function withComments(from: unknown, to: unknown): unknown {
  if (isNode(from) && isNode(to)) {
    to.commentBefore = joined(from.commentBefore, to.commentBefore);
    to.comment = joined(to.comment, from.comment);
  }
  return to;
}

function joined(...comments: (string | null | undefined)[]): string | undefined {
  return comments.filter(Boolean).join("\n") || undefined;
}
