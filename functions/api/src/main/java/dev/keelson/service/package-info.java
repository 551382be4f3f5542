/**
 * What a person can do to a run, with every check that each action needs. Any front end goes
 * through {@link dev.keelson.service.RunService}, so none can skip a check.
 */
package dev.keelson.service;
