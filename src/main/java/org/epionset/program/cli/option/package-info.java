/** Groups of options that several commands share. */
package org.epionset.program.cli.option;
