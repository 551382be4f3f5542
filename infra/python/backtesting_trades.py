"""Prints the closed trades and the statistics that backtesting.py gives for one strategy, as JSON.

Usage: backtesting_trades.py STRATEGY CANDLES QUANTITY BUDGET FEE

To compare another strategy, add a class to STRATEGIES, and a config under the same name to
BacktestingPyTest.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import talib
from backtesting import Backtest, Strategy
from backtesting._stats import compute_stats


class OneAtATime(Strategy):
    """Holds one position at a time, and trades at the market."""

    quantity: int = 1

    def wants_in(self) -> bool:
        raise NotImplementedError

    def wants_out(self) -> bool:
        return False

    def enter(self) -> None:
        self.buy(size=self.quantity)

    def next(self) -> None:
        if not self.position:
            if self.wants_in():
                self.enter()
        elif self.wants_out():
            self.position.close()


class Averages(OneAtATime):
    def init(self) -> None:
        self.fast = self.I(talib.EMA, self.data.Close, 20)
        self.slow = self.I(talib.EMA, self.data.Close, 50)

    def wants_in(self) -> bool:
        return bool(self.fast[-2] <= self.slow[-2] and self.fast[-1] > self.slow[-1])

    def wants_out(self) -> bool:
        return bool(self.fast[-1] < self.slow[-1])


class Oversold(OneAtATime):
    def init(self) -> None:
        # After a warm-up of NaNs, backtesting.py skips the first value, which here is a signal.
        self.rsi = self.I(np.nan_to_num, talib.RSI(self.data.Close, 14), nan=50)

    def wants_in(self) -> bool:
        return bool(self.rsi[-1] < 30)

    def wants_out(self) -> bool:
        return bool(self.rsi[-1] > 60)


class Bands(OneAtATime):
    def init(self) -> None:
        self.upper, _, self.lower = self.I(talib.BBANDS, self.data.Close, 20, 2, 2)

    def wants_in(self) -> bool:
        return bool(self.data.Close[-1] > self.upper[-1])

    def wants_out(self) -> bool:
        return bool(self.data.Close[-1] < self.lower[-1])


class Bracket(OneAtATime):
    """Enters after a rise of 1% in a candle, with a stop and a target."""

    def init(self) -> None:
        pass

    def wants_in(self) -> bool:
        return bool(self.data.Close[-1] > self.data.Open[-1] * 1.01)

    def enter(self) -> None:
        close = self.data.Close[-1]
        self.buy(size=self.quantity, sl=close * 0.987, tp=close * 1.017)


class ShortBracket(Bracket):
    def enter(self) -> None:
        close = self.data.Close[-1]
        self.sell(size=self.quantity, sl=close * 1.013, tp=close * 0.983)


class Trailing(Bracket):
    """Trails by 2% once it has gained 1%."""

    def enter(self) -> None:
        self.buy(size=self.quantity, sl=self.data.Close[-1] * 0.977)

    def next(self) -> None:
        for trade in self.trades:
            best = self.data.High[trade.entry_bar :].max()
            if best >= trade.entry_price * 1.01:
                trade.sl = max(trade.sl, best * 0.98)
        super().next()


STRATEGIES: dict[str, type[Strategy]] = {
    "averages": Averages,
    "oversold": Oversold,
    "bands": Bands,
    "bracket": Bracket,
    "short-bracket": ShortBracket,
    "trailing": Trailing,
}


def read_candles(path: Path) -> pd.DataFrame:
    """Reads an export of TradingView or of CryptoDataDownload, without Keelson's help."""
    if "CryptoDataDownload" in path.read_text().partition("\n")[0]:
        rows = pd.read_csv(path, skiprows=1)
        rows.index = pd.to_datetime(rows["date"], format="%Y-%m-%d %I-%p", utc=True)
    else:
        rows = pd.read_csv(path)
        rows.index = pd.to_datetime(rows["time"], utc=True)
    return rows[["open", "high", "low", "close"]].rename(columns=str.title).sort_index()


def trade_stats(result: pd.Series, candles: pd.DataFrame, fee: float) -> dict[str, float]:
    """Gives backtesting.py's statistics, after adding its open trade at the last close."""
    trades = result["_trades"].to_dict("records")
    end = candles.index[-1] + pd.Timedelta(hours=1)
    for held in result["_strategy"].trades:
        cost = abs(held.size) * held.entry_price
        profit = held.size * (candles["Close"].iloc[-1] - held.entry_price) - fee * cost
        trades.append(
            {
                "EntryBar": held.entry_bar,
                "ExitBar": len(candles) - 1,
                "PnL": profit,
                "ReturnPct": profit / cost,
                "Duration": end - held.entry_time,
            }
        )
    table = pd.DataFrame(trades)
    stats = compute_stats(table, result["_equity_curve"]["Equity"].to_numpy(), candles, None)
    profits = table["PnL"]
    hour = pd.Timedelta(hours=1)
    return {
        "trades": stats["# Trades"],
        "open": len(result["_strategy"].trades),
        "win_rate_percent": stats["Win Rate [%]"],
        "best_percent": stats["Best Trade [%]"],
        "worst_percent": stats["Worst Trade [%]"],
        "expectancy_percent": stats["Expectancy [%]"],
        "longest_hours": stats["Max. Trade Duration"] / hour,
        # Its own average is rounded up to a whole candle.
        "average_hours": table["Duration"].mean() / hour,
        # Its own profit factor divides percentages, and Keelson's divides amounts.
        "profit_factor": profits[profits > 0].sum() / -profits[profits < 0].sum(),
        "expectancy": profits.mean(),
    }


def main(strategy: str, file: str, quantity: str, budget: str, fee: str) -> None:
    candles = read_candles(Path(file))
    backtest = Backtest(candles, STRATEGIES[strategy], cash=float(budget), commission=float(fee))
    result = backtest.run(quantity=int(quantity))
    rows = [
        {
            "side": "long" if trade.Size > 0 else "short",
            "entered_at": trade.EntryTime.strftime("%Y-%m-%dT%H:%M:%SZ"),
            "exited_at": trade.ExitTime.strftime("%Y-%m-%dT%H:%M:%SZ"),
            "entry": trade.EntryPrice,
            "exit": trade.ExitPrice,
            "quantity": abs(trade.Size),
            "profit": trade.PnL,
            "profit_percent": 100 * trade.ReturnPct,
        }
        for trade in result["_trades"].itertuples()
    ]
    json.dump({"trades": rows, "trade_stats": trade_stats(result, candles, float(fee))}, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
