package dev.keelson.inbound;

import dev.keelson.directory.NamedEntity;

/**
 * A secret URL to which anyone who knows it can post messages. Its token is its id followed by a
 * secret, and only the token's hash is stored.
 */
public record SignalUrl(String id, String name, String tokenHash, long createdAt, long updatedAt)
    implements NamedEntity {}
