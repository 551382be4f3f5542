/** Helpers for running work on several threads. None of their threads keeps the process alive. */
package dev.keelson.thread;
