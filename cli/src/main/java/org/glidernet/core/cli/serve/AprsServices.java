package org.glidernet.core.cli.serve;

import org.glidernet.core.ingest.aprs.AprsIngest;
import org.glidernet.core.processors.Processors;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.serve.aprs.AprsServer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the services that take in APRS, and logs an error if there is no device list, without which opt-outs are unknown. */
final class AprsServices {
    private static final Logger LOG = LoggerFactory.getLogger(AprsServices.class);

    private AprsServices() {}

    static Service bridge(ServiceContext context, OptOutWatch optOuts) {
        warnWithoutDeviceList(context, "BRIDGING");
        return new AprsIngest(context, optOuts);
    }

    static Service server(ServiceContext context, OptOutWatch optOuts) {
        warnWithoutDeviceList(context, "SERVING");
        return new AprsServer(context, optOuts);
    }

    private static void warnWithoutDeviceList(ServiceContext context, String doing) {
        // Only processors loads devices.source and waits for it, so the setting counts only if processors runs here
        // too.
        boolean listIsComing = context.settings().isSet(Keys.DEVICES_SOURCE)
                && context.status().services().contains(Processors.NAME);
        if (!listIsComing && DeviceTable.read(context.kafka()).lastChanged() == null) {
            LOG.error(
                    "{} APRS WITH NO DEVICE LIST: pilots who opted out in the OGN device database WILL BE PUBLISHED."
                            + " Give processors devices.source, or run: ogn-core devices import FILE",
                    doing);
        }
    }
}
