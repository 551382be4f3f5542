/**
 * Sends the HTTP requests of {@code custom} tools and outcomes to the user's own server. A request
 * is signed if its step has a secret, so that the server can verify it.
 */
package dev.keelson.custom;
