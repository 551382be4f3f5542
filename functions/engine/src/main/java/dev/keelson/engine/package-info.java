/**
 * The {@code dispatch} and {@code evaluate} functions. The first finds the runs that are due. The
 * second claims each run, connects it to its exchange, runs its cycle and commits the result;
 * {@code CycleRunner} has that protocol.
 */
package dev.keelson.engine;
