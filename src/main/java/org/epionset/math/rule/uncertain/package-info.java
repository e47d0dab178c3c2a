/**
 * The rule for laws that are known only to be among several candidates. With one pair and pi = 1 -
 * p, it is the rule window with late = early = precision.
 */
package org.epionset.math.rule.uncertain;
