/** Draws the views of series as the report, and gives the live page its figures and scripts. */
package org.epionset.program.page;
