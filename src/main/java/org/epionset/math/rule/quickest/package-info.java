/** The rule with the least delay for a given chance of a false alarm within a season. */
package org.epionset.math.rule.quickest;
