/**
 * The arithmetic of a position's stop, targets and trailing stop, as immutable values. {@link
 * dev.keelson.exits.Exits} is what a strategy asked for, {@link dev.keelson.exits.Protection} adds
 * the progress so far, and {@link dev.keelson.exits.ExitPlan} gives the prices and quantities that
 * follow. Nothing here places an order.
 */
package dev.keelson.exits;
