/**
 * Candles, symbols and intervals, and the {@code Market} through which a run reads prices. It also
 * has the recorded and made-up markets of backtests and demos. A {@code Timetable} says when a
 * market's candles close, which is when strategies are due.
 */
package dev.keelson.market;
