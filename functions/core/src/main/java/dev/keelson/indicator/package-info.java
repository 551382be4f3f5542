/**
 * The technical indicators, each a record that turns candles into a column of numbers. A value
 * depends only on a bounded window of candles, so that a live run and a backtest compute the same.
 * {@code IndicatorTypes} lists the indicators that configs can name.
 */
package dev.keelson.indicator;
