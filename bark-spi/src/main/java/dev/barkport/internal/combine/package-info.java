/** Lazy views that put recordings and entries together, and that cut entries into pieces. */
package dev.barkport.internal.combine;
