import { getNodeValue } from "jsonc-parser";
import { useMemo } from "preact/hooks";
import { read } from "../api/http.ts";
import { useResource } from "../api/useResource.ts";
import { Decision } from "../decision/Decision.tsx";
import type { CycleReport, Scheme } from "../decision/report.ts";
import { treeOf } from "../document/tree.ts";
import type { Body } from "../form/body.ts";
import { Loaded } from "../widget/Loaded.tsx";

interface Props {
  /** That of the backtest, which keeps no reports and so runs again up to the time. */
  request: Body;
  text: string;
  time: string;
  symbol: string;
}

export function Why({ request, text, time, symbol }: Props) {
  const reply = useResource(time, () =>
    read<{ cycle: CycleReport }>("/engine/backtests", { ...request, why: time }),
  );
  const scheme = useMemo((): Scheme | undefined => {
    const tree = treeOf(text);
    return tree && getNodeValue(tree);
  }, [text]);
  return (
    <Loaded resource={reply}>
      {({ cycle }) => (
        <Decision
          cycle={{
            ...cycle,
            strategies: cycle.strategies?.filter((each) => (each.symbol ?? symbol) === symbol),
            exits: cycle.exits?.filter((each) => each.symbol === symbol),
          }}
          scheme={scheme}
        />
      )}
    </Loaded>
  );
}
