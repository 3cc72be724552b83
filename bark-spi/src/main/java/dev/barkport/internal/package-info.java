/** The workings of the converter. Not exported. */
package dev.barkport.internal;
