/**
 * Measures rules on seasons drawn from their own models, beside rules with a constant threshold.
 */
package org.epionset.math.simulation;
