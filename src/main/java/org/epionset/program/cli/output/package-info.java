/** What the commands print. */
package org.epionset.program.cli.output;
