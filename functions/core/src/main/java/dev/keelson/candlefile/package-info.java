/**
 * Reads candles from CSV and JSON files in whatever layout they come, plain or in zip and gzip
 * files. {@code CandleFile} detects the columns, the date order and the decimal mark, and refuses a
 * file that can be read in two ways. Binary formats are decoded elsewhere and handed in as a {@code
 * CandleTable}.
 */
package dev.keelson.candlefile;
