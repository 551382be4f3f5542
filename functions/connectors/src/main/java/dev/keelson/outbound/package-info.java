/**
 * The HTTP client for every URL that a user supplies. It sends each request once, limits the time
 * and size of the reply, and refuses addresses in the installation's own network.
 */
package dev.keelson.outbound;
