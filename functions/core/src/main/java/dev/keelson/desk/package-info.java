/**
 * Deprecated views of the execution engine, for programs whose own steps were written against
 * earlier releases. Nothing in Keelson uses them, and each only forwards to {@code
 * dev.keelson.execution}.
 */
package dev.keelson.desk;
