/** The rule with the best chance of an alarm while the epidemic is on. */
package org.epionset.math.rule.between;
