/**
 * Decodes Feather, Parquet and xlsx files into rows of text for the candle reader. Only the command
 * line has it, which keeps these formats' libraries out of the Lambda functions.
 */
package dev.keelson.tablefile;
