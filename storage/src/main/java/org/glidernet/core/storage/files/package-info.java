/** The places that can hold an archive: a folder, or a bucket on S3. */
@NullMarked
package org.glidernet.core.storage.files;

import org.jspecify.annotations.NullMarked;
