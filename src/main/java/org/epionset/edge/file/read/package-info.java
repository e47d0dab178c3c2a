/** Turns the rows of a known layout into a feed, and says what was wrong with them. */
package org.epionset.edge.file.read;
