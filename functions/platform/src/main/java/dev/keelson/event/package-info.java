/**
 * The EventBridge events that ask the {@code evaluate} function to look at runs. An event is only a
 * prompt, so it does no harm when it is repeated or late.
 */
package dev.keelson.event;
