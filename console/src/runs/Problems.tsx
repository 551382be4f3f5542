import type { Run } from "../api/runs.ts";
import { counted } from "../text/numbers.ts";
import { sentence } from "../text/words.ts";

const PRESSING = ["stop", "cycle", "order", "outcome", "tool"];
const AT_ONCE = 3;

/** The most pressing problem of each run that has one. Real money comes first. */
export function Problems({ runs }: { runs: Run[] }) {
  const rank = ({ mode, problems }: Run) =>
    (mode === "live" ? 0 : PRESSING.length) + PRESSING.indexOf(problems[0]?.kind ?? "");
  const troubled = runs.filter(({ problems }) => problems.length > 0).sort((a, b) => rank(a) - rank(b));
  return troubled.length === 0 ? null : (
    <section class="notice bad stack tight problems" aria-label="Problems">
      <h2>Problems</h2>
      {troubled.slice(0, AT_ONCE).map(line)}
      {troubled.length > AT_ONCE && (
        <details>
          <summary>{counted(troubled.length - AT_ONCE, "more run")} with problems</summary>
          <div class="stack tight">{troubled.slice(AT_ONCE).map(line)}</div>
        </details>
      )}
    </section>
  );
}

function line({ id, name, mode, problems }: Run) {
  return (
    <p key={id}>
      <a href={`#/runs/${id}`}>{name}</a> ({mode}): {sentence(problems[0]?.text ?? "")}
      {problems.length > 1 && ` (and ${problems.length - 1} more)`}
    </p>
  );
}
