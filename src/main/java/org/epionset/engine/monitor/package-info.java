/** Keeps each series' standing events true to its latest reports, in whatever order those come. */
package org.epionset.engine.monitor;
