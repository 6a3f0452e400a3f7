/**
 * The messages between vehicles, agents and cabinets, as plain records. {@link shingo.proto.Wire}
 * encodes them as Protocol Buffers, so that no traffic code depends on the generated classes. The
 * schema, {@code shingo/v1/shingo.proto}, documents each field.
 */
@NullMarked
package shingo.proto;

import org.jspecify.annotations.NullMarked;
