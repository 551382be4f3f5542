import { tidy } from "../document/jsonEdits.ts";
import { childOf, treeOf } from "../document/tree.ts";
import { humanized } from "../text/words.ts";

const files = import.meta.glob<string>("../../../examples/*.{json,yaml}", {
  query: "?raw",
  import: "default",
  eager: true,
});

const BLANK = {
  key: "blank",
  name: "",
  title: "From scratch",
  description: "One empty strategy, to fill with your own tools and outcomes.",
  text: tidy('{"strategies": {"enter": {"candle_interval": "1h", "tools": [], "outcomes": []}}}'),
};

export const STARTS = [
  BLANK,
  ...Object.entries(files).map(([file, text]) => {
    const key = file.replace(/.*\/|\.\w+$/g, "");
    const description = String(childOf(treeOf(text), "description")?.value ?? "");
    const name = humanized(key).replace(/\b(atr|dca)\b/gi, (initials) => initials.toUpperCase());
    return {
      key,
      name,
      title: name,
      // The screen says that once for all of them.
      description: description.replace(/ It [^.]*no claim to be profitable\.$/, ""),
      text: text.replaceAll("\r\n", "\n"),
    };
  }),
];
