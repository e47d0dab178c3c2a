/** The web server of the live page and its API. */
package org.epionset.program.serve;
