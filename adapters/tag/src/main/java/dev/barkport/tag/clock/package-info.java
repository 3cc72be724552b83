/**
 * The tag's clock: counting its wraps, and measuring each device's rate and gaps from it. It interprets the time in
 * "Overall Structure" and the {@code T} in "Data Format" of the specification. A <em>tick</em> is one reading of the
 * clock, in microseconds, and a <em>step</em> is the distance between two ticks of a device.
 */
package dev.barkport.tag.clock;
