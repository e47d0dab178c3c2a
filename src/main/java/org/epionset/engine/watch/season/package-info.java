/**
 * The season watch: it fits past seasons, and raises ONSET, INTENSITY and END. SeasonType is its
 * descriptor.
 */
package org.epionset.engine.watch.season;
