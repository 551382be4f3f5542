import { brief, counted, exact, money, percent, ratio, signed, tone } from "../text/numbers.ts";
import { Figure } from "../widget/Figure.tsx";
import { type Backtest, countOf, isRoutine } from "./backtest.ts";

export function Metrics({ result }: { result: Backtest }) {
  const { metrics, chart } = result;
  const stats = metrics.trade_stats;
  const failures = countOf(result.failures.filter((failure) => !isRoutine(failure)));
  const held = Object.values(metrics.symbols ?? {}).filter((share) => Number(share.final_position) !== 0);
  return (
    <dl class="figures card metrics">
      <Figure label="Return" tone={tone(metrics.return_percent)} note="after fees">
        {signed(metrics.return_percent, percent)}
      </Figure>
      <Figure
        label={result.portfolio ? "Holding equal parts" : "Buy and hold"}
        note={metrics.warm_up_cycles > 0 ? "after the warm-up" : "over the same candles"}
      >
        {signed(metrics.buy_and_hold_after_warm_up_percent, percent)}
      </Figure>
      <Figure label="Maximum drawdown" note="worst fall from a peak">
        {percent(metrics.max_drawdown_percent)}
      </Figure>
      <Figure label="Final equity" note={`from ${money(chart.budget)}`}>
        {money(result.final_equity)}
      </Figure>
      <Figure label="Final position" note={`and ${money(metrics.final_balance)} in cash`}>
        {metrics.final_position === null ? counted(held.length, "symbol") : brief(metrics.final_position)}
      </Figure>
      <Figure label="Fees" note={`on ${counted(result.orders.length, "order")}`}>
        {money(metrics.fees)}
      </Figure>
      <Figure label="Sharpe" note="return per volatility">
        {ratio(metrics.sharpe)}
      </Figure>
      <Figure label="Sortino" note="return per downside">
        {ratio(metrics.sortino)}
      </Figure>
      <Figure
        label="Win rate"
        note={`of ${counted(stats.trades, "trade")}${stats.open > 0 ? `, ${stats.open} open` : ""}`}
      >
        {percent(stats.win_rate_percent)}
      </Figure>
      <Figure label="Profit factor" note="gains over losses">
        {ratio(stats.profit_factor)}
      </Figure>
      <Figure label="Average win" note="of the winning trades">
        {signed(stats.average_win, money)}
      </Figure>
      <Figure label="Average loss" note="of the losing trades">
        {signed(stats.average_loss, money)}
      </Figure>
      <Figure label="Expectancy" note={`a trade, or ${signed(stats.expectancy_percent, percent)}`}>
        {signed(stats.expectancy, money)}
      </Figure>
      <Figure label="Best trade" note="of its entries' value">
        {signed(stats.best_percent, percent)}
      </Figure>
      <Figure label="Worst trade" note="of its entries' value">
        {signed(stats.worst_percent, percent)}
      </Figure>
      <Figure label="Losing streak" note="most losses in a row">
        {exact(stats.longest_losing_streak)}
      </Figure>
      <Figure label="Average duration" note="hours of a trade">
        {ratio(stats.average_hours)}
      </Figure>
      <Figure label="Longest duration" note="hours of a trade">
        {ratio(stats.longest_hours)}
      </Figure>
      <Figure label="Yearly return" note="compounded">
        {signed(metrics.yearly_return_percent, percent)}
      </Figure>
      <Figure label="Calmar" note="return per drawdown">
        {ratio(metrics.calmar)}
      </Figure>
      <Figure label="Longest drawdown" note="days below a peak">
        {ratio(metrics.longest_drawdown_days)}
      </Figure>
      <Figure label="Failures" tone={failures > 0 ? "bad" : undefined} note="outcomes failed or refused">
        {exact(failures)}
      </Figure>
      <Figure label="Exposure" note="time with a position">
        {percent(metrics.exposure_percent)}
      </Figure>
      <Figure label="Cycles" note={`${exact(metrics.warm_up_cycles)} of them warm-up`}>
        {exact(metrics.cycles)}
      </Figure>
    </dl>
  );
}
