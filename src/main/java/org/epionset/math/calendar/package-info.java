/** Days, weeks and seasons. */
package org.epionset.math.calendar;
