import { brief, money } from "../text/numbers.ts";
import { moment } from "../text/times.ts";
import type { Tested } from "./backtest.ts";

const rate = (share: string) => `${brief(100 * Number(share))}%`;

export function TestedSetup({ tested }: { tested: Tested }) {
  const { config, set = [], files = [], telegram_export: chat } = tested;
  const parts = [
    config && [config, set.join(", ")].filter(Boolean).join(" with "),
    [...files, ...(chat ? [chat] : [])].join(", "),
    `${moment(tested.from)} to ${moment(tested.to)} UTC`,
    `budget ${money(tested.budget)}`,
    `fee ${rate(tested.fee)}, slippage ${rate(tested.slippage)}, spread ${rate(tested.spread)}`,
    Number(tested.borrow_rate) > 0 && `borrowing ${rate(tested.borrow_rate)} a year`,
    ...Object.entries(tested.limits).map(([name, value]) => `${name} ${value}`),
    `Keelson ${tested.version}`,
  ];
  return <p class="muted tested">Tested: {parts.filter(Boolean).join(" · ")}</p>;
}
