package dev.keelson.audit;

/** The causes to which the gap between a run's profit and its backtest's is attributed. */
enum GapPart implements Coded {
  FILL_PRICES,
  FEES,
  MISSED_CYCLES,
  REFUSED_OR_LATE_ORDERS,
  MANUAL_ACTIONS,
  REST
}
