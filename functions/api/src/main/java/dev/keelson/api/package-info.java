/**
 * The {@code api} function and its routes. A route declares its fields and its permission,
 * translates the request, and shapes the reply. The rules for acting on a run are in {@code
 * dev.keelson.service}.
 */
package dev.keelson.api;
