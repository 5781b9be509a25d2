package org.glidernet.core.domain.pipeline.ports;

import org.glidernet.core.domain.aprs.AprsWriter;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.store.Lifetimes;
import org.glidernet.core.schemas.ObjectId;

/**
 * What the pipeline of one partition goes by.
 *
 * @param cluster this Core's name in paths
 * @param privacy it must have the key for pseudonyms
 */
public record PipelineSettings(
        ObjectId.Core cluster, AprsWriter lineWriter, PrivacyRules privacy, Lifetimes lifetimes, int partition) {}
