/** Quickest detection without a horizon, for the watches that run all year. */
package org.epionset.math.rule.stationary;
