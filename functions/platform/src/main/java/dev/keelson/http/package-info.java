/**
 * Requests and responses in API Gateway's payload format 2.0. {@code HttpFunction} is the base
 * class of the HTTP functions, and turns exceptions into JSON errors.
 */
package dev.keelson.http;
