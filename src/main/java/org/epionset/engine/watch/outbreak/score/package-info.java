/**
 * Scores the outbreak watch on planted or known outbreaks, beside the improved Farrington method.
 */
package org.epionset.engine.watch.outbreak.score;
