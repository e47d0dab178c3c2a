/** The rule with the best chance of naming both the start and the end. */
package org.epionset.math.rule.both;
