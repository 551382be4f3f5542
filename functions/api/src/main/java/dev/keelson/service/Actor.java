package dev.keelson.service;

/** The person who acts on a run, under the name by which the log knows them. */
public record Actor(String name) {}
