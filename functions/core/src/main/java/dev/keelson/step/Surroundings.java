package dev.keelson.step;

import dev.keelson.desk.Wallet;
import dev.keelson.indicator.ColumnStore;
import dev.keelson.message.Inbox;

/**
 * What {@link Lanes#open} runs steps with.
 *
 * @deprecated kept for programs that were written against earlier releases
 */
@Deprecated
public record Surroundings(
    String name,
    Wallet wallet,
    ColumnStore columns,
    Inbox inbox,
    CustomEndpoints endpoints,
    Messenger messenger,
    Waiting waiting) {}
