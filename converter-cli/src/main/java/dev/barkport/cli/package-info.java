/** The {@code barkport} command. It knows no format by name. */
package dev.barkport.cli;
