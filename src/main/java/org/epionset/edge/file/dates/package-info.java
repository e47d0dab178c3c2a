/** Reads dates and week numbers, and works out which periods they stand for. */
package org.epionset.edge.file.dates;
