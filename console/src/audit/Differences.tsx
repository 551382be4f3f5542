import { Paged } from "../result/Paged.tsx";
import { counted, NONE } from "../text/numbers.ts";
import { moment } from "../text/times.ts";
import type { AuditReply, Difference } from "./audit.ts";
import { CAUSES, cyclesInWords } from "./words.ts";

interface Props {
  audit: AuditReply;
  several: boolean;
  onChoose: (time: string, symbol: string) => void;
}

export function Differences({ audit, several, onChoose }: Props) {
  return (
    <Paged<Difference>
      title="Its decisions, evaluated again"
      rows={audit.different}
      columns={[
        {
          title: "Time (UTC)",
          kind: "time",
          cell: ({ time, symbol }) => (
            <button type="button" class="small" onClick={() => onChoose(time, symbol)}>
              {moment(time)}
            </button>
          ),
        },
        several && { title: "Symbol", cell: ({ symbol }) => symbol },
        {
          title: "Step",
          kind: "prose",
          cell: ({ step, value }) => (
            <>
              {step} <small>{value}</small>
            </>
          ),
        },
        { title: "Then", cell: ({ reported }) => <code>{reported ?? NONE}</code> },
        { title: "Today", cell: ({ evaluated }) => <code>{evaluated ?? NONE}</code> },
        { title: "Cause", cell: ({ cause }) => CAUSES[cause ?? ""] ?? "Not known" },
        {
          title: "Decision",
          cell: ({ decisive }) => (decisive ? <span class="badge warn">Changed</span> : "The same"),
        },
      ]}
    >
      <p>{cyclesInWords(audit)}</p>
      {audit.from_reports.map(({ what, cycles, message }) => (
        <small key={what}>
          In {counted(cycles, "cycle")}: {message}
        </small>
      ))}
    </Paged>
  );
}
