/** The command line, one class a command. docs/command-line.md is its contract. */
@NullMarked
package org.fieldplan.cli;

import org.jspecify.annotations.NullMarked;
