/**
 * Creates, starts, changes, stops and deletes stored runs. It keeps each run's subscriptions and
 * bookmarks in step, so that no message is lost or read twice over such a change.
 */
package dev.keelson.lifecycle;
