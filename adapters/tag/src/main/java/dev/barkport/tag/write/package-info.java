/**
 * From datasets to buffers: rebuilding a tag's own devices, making up devices for other data, and reporting what has no
 * place. It follows "Data Buffer" in the specification.
 */
package dev.barkport.tag.write;
