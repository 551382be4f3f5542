/**
 * Cron schedules and time zones, for tools that act at certain local times. It handles the days on
 * which the clocks change, and finds schedules that a strategy's cycles would never meet.
 */
package dev.keelson.calendar;
