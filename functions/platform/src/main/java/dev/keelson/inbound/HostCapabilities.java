package dev.keelson.inbound;

/**
 * What the place where Keelson runs can do.
 *
 * @param canPoll whether a process keeps running, which polling Telegram needs
 */
public record HostCapabilities(boolean canPoll) {}
