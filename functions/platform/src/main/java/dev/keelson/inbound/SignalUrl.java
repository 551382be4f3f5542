package dev.keelson.inbound;

import dev.keelson.directory.NamedEntity;

/** A secret URL that anyone who knows it can post to. Its token is its id and then a secret. */
public record SignalUrl(String id, String name, String tokenHash, long createdAt, long updatedAt)
    implements NamedEntity {}
