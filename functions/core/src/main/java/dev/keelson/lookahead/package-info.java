/**
 * Lets a simulation find out how long a tool's verdict will stay the same, so that it can skip
 * those cycles. A step takes part by implementing {@link dev.keelson.lookahead.Skippable}. Nothing
 * here makes a decision, and a live run never uses this package.
 */
package dev.keelson.lookahead;
