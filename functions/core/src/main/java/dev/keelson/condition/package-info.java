/**
 * The {@code condition} field of tools, which compares a tool's value with a target. A target is a
 * constant, a candle, the ticker, another indicator or a value from the context. {@code Conditions}
 * lists the types.
 */
package dev.keelson.condition;
