/**
 * Lists the exchanges that Keelson supports. This is the only place outside an exchange's own
 * package that names it, so a new exchange takes one package and one entry here.
 */
package dev.keelson.registry;
