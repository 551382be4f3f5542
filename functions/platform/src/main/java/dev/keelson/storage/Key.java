package dev.keelson.storage;

/** The key of an item. The items of one partition are ordered by their sort key. */
public record Key(String partition, String sort) {}
