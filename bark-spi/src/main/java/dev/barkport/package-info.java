/** Opens, converts, compares and validates recordings. Start at {@link dev.barkport.Barkport}. */
package dev.barkport;
