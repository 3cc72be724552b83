/** Hints for adapters from elsewhere: what makes a format lossless although it lacks a field. This is public API. */
package dev.barkport.hint;
