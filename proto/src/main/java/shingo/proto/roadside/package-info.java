/** The codecs of {@code shingo/v1/roadside.proto}, which documents each field. */
@NullMarked
package shingo.proto.roadside;

import org.jspecify.annotations.NullMarked;
