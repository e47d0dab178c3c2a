/** The rule for laws that are known only to be among several candidates. */
package org.epionset.math.rule.uncertain;
