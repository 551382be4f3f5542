/**
 * The installation's users, with their permissions and password hashes. There is always a root
 * user, who has every permission.
 */
package dev.keelson.user;
