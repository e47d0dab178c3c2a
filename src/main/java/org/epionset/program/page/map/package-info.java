/** Draws a user's GeoJSON map, and matches its shapes to regions. */
package org.epionset.program.page.map;
