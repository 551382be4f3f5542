/**
 * Builds the API's replies that list things. It parses the query parameters for filtering, sorting
 * and paging, and writes CSV downloads.
 */
package dev.keelson.listing;
