/** The rule with the best chance of an alarm within a window around the onset. */
package org.epionset.math.rule.window;
