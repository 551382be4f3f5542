/**
 * The types of outcome, which are the actions that a strategy takes when all its tools permit. An
 * outcome trades only through its cycle's {@code Trader}, and saves its intent before it sends
 * anything else. {@link dev.keelson.outcome.Outcomes} lists them all.
 */
package dev.keelson.outcome;
