/**
 * The format {@code tag}: recordings of animal-borne tags, as specified in "Serialization Format", the README of the
 * Python package {@code animal_tag}. The rules that barkport adds are in {@code docs/reference/tag.md}.
 *
 * <p>This package holds the format, its reader and its writer. Each sub-package uses only those before it in this list:
 * {@code buffer}, {@code series}, {@code header}, {@code clock}, {@code packing}, {@code read}, {@code write}.
 */
package dev.barkport.tag;
