/**
 * The types of tool, which are the checks that permit or refuse a strategy's outcomes. Each
 * declares its config fields in a shape, from which its validation and its JSON Schema follow.
 * {@link dev.keelson.tool.Tools} lists them all.
 */
package dev.keelson.tool;
