/** Parquet files of flat Avro records. The library's own file reader and codecs need Hadoop, so its parts are put together here. */
@NullMarked
package org.glidernet.core.storage.parquet;

import org.jspecify.annotations.NullMarked;
