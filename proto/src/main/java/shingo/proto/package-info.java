/**
 * The messages as plain records, and {@link shingo.proto.Wire}, which alone touches the generated
 * classes. The schema, {@code shingo/v1/shingo.proto}, documents each field.
 */
@NullMarked
package shingo.proto;

import org.jspecify.annotations.NullMarked;
