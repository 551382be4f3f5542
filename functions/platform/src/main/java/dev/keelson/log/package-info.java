/**
 * The activity log that users read in the console. It records who changed what, and the engine's
 * warnings.
 */
package dev.keelson.log;
