/** The one model that every format is read into and written from. All of it is immutable, and data is read lazily. */
package dev.barkport.model;
