/**
 * Builds the series that formulas derive from indicators, such as a difference, a lag or a value of
 * another symbol. A series is an {@code Indicator} that is made of others, and its values over a
 * run of candles are a column. {@code SeriesCache} computes each column once, and {@code
 * SeriesRequirements} works out how many candles that takes.
 */
package dev.keelson.series;
