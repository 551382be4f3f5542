/**
 * Downloads an exchange's closed candles into a CSV file. An interrupted download continues where
 * it stopped.
 */
package dev.keelson.download;
