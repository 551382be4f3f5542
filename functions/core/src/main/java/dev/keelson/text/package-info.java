/**
 * Conversions between text and values: decimals, times, durations, ids, JSON and CSV. It also has
 * {@code BadInput}, the exception for input that a person has to correct, and helpers that make
 * untrusted text safe to show.
 */
package dev.keelson.text;
