/** What an adapter implements, and what the converter gives it to work with. */
package dev.barkport.format;
