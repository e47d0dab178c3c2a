/** Finds outages, backlogs and mistyped counts before the watches see them. */
package org.epionset.engine.series.screen;
