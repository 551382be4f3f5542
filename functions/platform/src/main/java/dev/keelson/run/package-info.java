/**
 * Stored runs, and the claim by which one worker at a time may change a run. {@link
 * dev.keelson.run.Run} is the run in memory, and {@link dev.keelson.run.StoredRun} is its format in
 * the table. Reports, orders and memory are items of their own, kept by {@link
 * dev.keelson.run.RunRecords}.
 */
package dev.keelson.run;
