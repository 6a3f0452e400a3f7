/**
 * The formats that only a roadside unit uses: its recordings, and the authenticated envelope of its
 * messages to neighbours. The schema, {@code shingo/v1/roadside.proto}, documents each field.
 */
@NullMarked
package shingo.proto.roadside;

import org.jspecify.annotations.NullMarked;
