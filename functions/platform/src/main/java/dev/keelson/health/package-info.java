/**
 * What is wrong with a run, as typed problems. Some are left by a cycle's failures, and others are
 * read off the account whenever they are asked for.
 */
package dev.keelson.health;
