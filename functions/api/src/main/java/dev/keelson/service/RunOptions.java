package dev.keelson.service;

import static java.util.Objects.requireNonNullElse;

import dev.keelson.config.ConfigRef;
import dev.keelson.ledger.Limits;
import dev.keelson.run.Controls;
import org.jspecify.annotations.Nullable;

/**
 * What a person may set when they create a run, and change later. What is null is left as it is.
 *
 * @param alertChat a Telegram chat, or 0 for none
 */
public record RunOptions(
    @Nullable String name,
    @Nullable Limits limits,
    @Nullable Long alertChat,
    @Nullable Boolean alertFills) {
  /** The controls with these options and that version of the config. */
  Controls applyTo(Controls old, ConfigRef config, long now) {
    Long chat = alertChat == null ? old.alertChat() : alertChat == 0 ? null : alertChat;
    return new Controls(
        requireNonNullElse(name, old.name()),
        config,
        requireNonNullElse(limits, old.limits()),
        chat,
        requireNonNullElse(alertFills, old.alertFills()),
        old.running(),
        old.closing(),
        now);
  }
}
