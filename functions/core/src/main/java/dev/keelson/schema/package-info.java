/**
 * Reads JSON and YAML documents against fields that are declared once. A {@code Type} parses a
 * value, reports each fault with its path, and gives its own JSON Schema. Configs and the bodies of
 * API requests are both read this way.
 */
package dev.keelson.schema;
