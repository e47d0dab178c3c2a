/** Learns from revisions how late a series reports, and corrects its recent counts. */
package org.epionset.engine.series.delay;
