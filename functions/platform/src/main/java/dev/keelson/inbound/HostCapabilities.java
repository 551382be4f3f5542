package dev.keelson.inbound;

/**
 * What the environment in which Keelson runs can do.
 *
 * @param canPoll whether a process keeps running, which polling Telegram needs
 */
public record HostCapabilities(boolean canPoll) {}
