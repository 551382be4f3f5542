import { getNodeValue } from "jsonc-parser";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { remove, rename, set } from "../../src/document/edits.ts";
import { keysOf, type Node, nodeAt, type Path, sourceOf, treeOf } from "../../src/document/tree.ts";
import * as typing from "../../src/document/yamlTyping.ts";

const AWKWARD = `# above
strategies:
  main:
    description: |+
      two
      lines
    every: 4h

    tools:
      - type: rsi # beside
        length: 14
        condition: {type: constant, "target":30}
        # between
        field: close
      - {
          type: sma,
          length: 3
        }
      - - deep: 1
          last: 'x'
    outcomes: [
      lone: pair
     ]
    note: folded
      over lines
end: here`;

function fields(node: Node | undefined, path: Path = []): Path[] {
  const steps: Path = node?.type === "array" ? (node.children ?? []).map((_, index) => index) : keysOf(node);
  return steps.flatMap((step) => [
    ...(typeof step === "string" ? [[...path, step]] : []),
    ...fields(nodeAt(AWKWARD, [...path, step]), [...path, step]),
  ]);
}

function leaves(text: string, node = treeOf(text)): string[] {
  return node?.children?.flatMap((child) => leaves(text, child)) ?? (node ? [sourceOf(text, node)] : []);
}

test.each(fields(treeOf(AWKWARD)).map((path) => ({ path })))(
  "typing at $path changes that field alone, and leaves the tree that a parser would give",
  ({ path }) => {
    const [outer, name] = [path.slice(0, -1), String(path.at(-1))];
    const edits: [() => string, (object: Record<string, unknown>) => unknown][] = [
      [() => set(AWKWARD, path, '"a: b"'), (object) => Object.assign(object, { [name]: "a: b" })],
      [() => set(AWKWARD, [...outer, "added"], "7"), (object) => Object.assign(object, { added: 7 })],
      [() => remove(AWKWARD, path), (object) => delete object[name]],
      [
        () => rename(AWKWARD, path, "other"),
        (object) => Object.assign(object, { other: object[name] }) && delete object[name],
      ],
    ];
    for (const [edit, change] of edits) {
      const expected = parse(AWKWARD);
      change(outer.reduce((value, step) => value[step], expected));
      const text = edit();
      const shifted = { value: getNodeValue(treeOf(text) as Node), leaves: leaves(text) };
      expect(parse(text)).toEqual(expected);
      // Only the latest text's tree is kept, so this one is parsed.
      treeOf("other: text");
      expect(shifted).toEqual({ value: expected, leaves: leaves(text) });
    }
  },
);

test("emptying a field, filling it again and renaming need no parser", () => {
  const path = ["strategies", "main", "tools", 0, "length"];
  const emptied = typing.remove(AWKWARD, path) ?? "";
  expect(emptied).toBe(AWKWARD.replace("        length: 14\n", ""));
  expect(typing.set(emptied, path, "2")).toBe(emptied.replace("close\n", "close\n        length: 2\n"));
  expect(typing.rename(AWKWARD, path.slice(0, 2), "1")).toBe(AWKWARD.replace("main:", '"1":'));
});
