# A process that is gone takes its series with it, so the rules for what has stopped also fire when those are absent.
groups:
  - name: ogn-core
    rules:
      - alert: OgnCoreDown
        # A target that discovery no longer finds counts for a day. After that it is taken to be gone on purpose.
        expr: >-
          max by (job, instance) (up{job="ogn-core"}) == 0
          or (max by (job, instance) (last_over_time(up{job="ogn-core"}[1d])) unless on (job, instance) up{job="ogn-core"})
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} does not answer."}
      - alert: OgnFeedStopped
        expr: sum(rate(ogn_messages_in_total[2m])) > 0 unless sum(rate(ogn_messages_out_total[2m])) > 0
        for: 3m
        labels: {severity: critical}
        annotations: {summary: "Messages come in, but none reach the MQTT broker."}
      - alert: OgnNoTraffic
        expr: (sum(rate(ogn_messages_in_total[10m])) or vector(0)) == 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "No message has reached Kafka for 15 minutes."}
      - alert: OgnProcessorsGone
        expr: absent(ogn_lag_records{service="processors"})
        for: 3m
        labels: {severity: critical}
        annotations: {summary: "No instance of processors is running."}
      - alert: OgnLagging
        expr: max by (service) (ogn_lag_records) > 100000
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.service }} is {{ $value }} records behind."}
      - alert: OgnSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(ogn_latency_seconds_bucket[5m]))) > 2
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "One message in a hundred takes over 2 s from ingest to the MQTT broker."}
      - alert: OgnManyRejects
        expr: sum(rate(ogn_messages_rejected_total[5m])) / sum(rate(ogn_messages_in_total[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "Over 5% of messages are refused. Run: ogn-core rejected"}
      - alert: OgnPeerDown
        expr: (max by (peer) (ogn_peer_up) or 0 * max by (peer) (last_over_time(ogn_peer_up[1d]))) == 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "There is no link to the peer {{ $labels.peer }}."}
      - alert: OgnDeviceListStale
        expr: >-
          sum(increase(ogn_device_refreshes_total{result="failed"}[6h])) > 0
          unless sum(increase(ogn_device_refreshes_total{result="ok"}[6h])) > 0
        for: 1h
        labels: {severity: warning}
        annotations: {summary: "The device list cannot be refreshed, so new opt-outs do not apply."}
      - alert: OgnNearlyFull
        expr: max by (limit) (ogn_capacity_used_ratio) > 0.6
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "The room for {{ $labels.limit }} is running out. Look for a flood, or raise the heap."}
      - alert: OgnDiskFilling
        expr: min(ogn_disk_days_left) < 7
        for: 1h
        labels: {severity: warning}
        annotations: {summary: "The embedded Kafka's disk will be full within a week."}
      - alert: OgnArchiveBehind
        # The longest interval is 6 hours. An archive that has stopped counts for as long as Kafka keeps history by default.
        expr: time() - max(max_over_time(ogn_archive_until_seconds[7d])) > 12 * 3600
        labels: {severity: warning}
        annotations: {summary: "Nothing has been archived for 12 hours."}
      - alert: OgnArchiveFailing
        expr: sum by (work) (increase(ogn_archive_failures_total[10m])) > 0
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "The archive's {{ $labels.work }} keeps failing. Its log says why."}
      - alert: OgnArchiveGap
        expr: sum(ogn_archive_gaps_total) > 0
        labels: {severity: critical}
        annotations: {summary: "Kafka has dropped history before it was archived. The log has the times."}
