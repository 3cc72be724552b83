/** Lazy views of a recording. They know no format, so each works for every pair. Not exported. */
package dev.barkport.internal.view;
