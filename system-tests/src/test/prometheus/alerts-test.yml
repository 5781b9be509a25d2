# For: promtool test rules. Each value stands for 30 s.
rule_files: [../../../../deploy/src/main/prometheus/alerts.yml]
evaluation_interval: 30s
tests:
  - name: A healthy Core raises nothing
    interval: 30s
    input_series:
      - {series: 'up{job="ogn-core", instance="ingest-tcp-1"}', values: 1x240}
      - {series: 'ogn_messages_in_total{transport="tcp"}', values: 0+100x240}
      - {series: 'ogn_messages_out_total{topic="glidernet"}', values: 0+80x240}
      - {series: 'ogn_messages_rejected_total{reason="stale"}', values: 0+1x240}
      - {series: 'ogn_lag_records{service="processors"}', values: 10x240}
      - {series: 'ogn_peer_up{peer="Core2"}', values: 1x240}
      - {series: 'ogn_latency_seconds_bucket{le="1.0"}', values: 0+80x240}
      - {series: 'ogn_latency_seconds_bucket{le="+Inf"}', values: 0+80x240}
      - {series: 'ogn_device_refreshes_total{result="ok"}', values: 0+1x240}
      - {series: 'ogn_device_refreshes_total{result="failed"}', values: 0+1x240}
    alert_rule_test:
      - {eval_time: 2h, alertname: OgnCoreDown, exp_alerts: []}
      - {eval_time: 2h, alertname: OgnFeedStopped, exp_alerts: []}
      - {eval_time: 2h, alertname: OgnNoTraffic, exp_alerts: []}
      - {eval_time: 2h, alertname: OgnProcessorsGone, exp_alerts: []}
      - {eval_time: 2h, alertname: OgnLagging, exp_alerts: []}
      - {eval_time: 2h, alertname: OgnSlow, exp_alerts: []}
      - {eval_time: 2h, alertname: OgnManyRejects, exp_alerts: []}
      - {eval_time: 2h, alertname: OgnPeerDown, exp_alerts: []}
      - {eval_time: 2h, alertname: OgnDeviceListStale, exp_alerts: []}

  - name: Every process is gone after 10 minutes, and its series with it
    interval: 30s
    input_series:
      - {series: 'up{job="ogn-core", instance="ingest-tcp-1"}', values: 1x20 stale}
      - {series: 'ogn_messages_in_total{transport="tcp"}', values: 0+100x20 stale}
      - {series: 'ogn_lag_records{service="processors"}', values: 0x20 stale}
      - {series: 'ogn_peer_up{peer="Core2"}', values: 1x20 stale}
    alert_rule_test:
      - eval_time: 12m
        alertname: OgnCoreDown
        exp_alerts:
          - exp_labels: {severity: warning, job: ogn-core, instance: ingest-tcp-1}
            exp_annotations: {summary: "ingest-tcp-1 does not answer."}
      - eval_time: 6h
        alertname: OgnCoreDown
        exp_alerts:
          - exp_labels: {severity: warning, job: ogn-core, instance: ingest-tcp-1}
            exp_annotations: {summary: "ingest-tcp-1 does not answer."}
      - eval_time: 27m
        alertname: OgnNoTraffic
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No message has reached Kafka for 15 minutes."}
      - eval_time: 6h
        alertname: OgnNoTraffic
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No message has reached Kafka for 15 minutes."}
      - eval_time: 6h
        alertname: OgnProcessorsGone
        exp_alerts:
          - exp_labels: {severity: critical, service: processors}
            exp_annotations: {summary: "No instance of processors is running."}
      - eval_time: 6h
        alertname: OgnPeerDown
        exp_alerts:
          - exp_labels: {severity: warning, peer: Core2}
            exp_annotations: {summary: "There is no link to the peer Core2."}

  - name: The processes are there, but nothing answers or comes in
    interval: 30s
    input_series:
      - {series: 'up{job="ogn-core", instance="ingest-tcp-1"}', values: 0x60}
      - {series: 'ogn_messages_in_total{transport="tcp"}', values: 5x60}
      - {series: 'ogn_peer_up{peer="Core2"}', values: 0x60}
    alert_rule_test:
      - eval_time: 30m
        alertname: OgnCoreDown
        exp_alerts:
          - exp_labels: {severity: warning, job: ogn-core, instance: ingest-tcp-1}
            exp_annotations: {summary: "ingest-tcp-1 does not answer."}
      - eval_time: 30m
        alertname: OgnNoTraffic
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No message has reached Kafka for 15 minutes."}
      - eval_time: 30m
        alertname: OgnPeerDown
        exp_alerts:
          - exp_labels: {severity: warning, peer: Core2}
            exp_annotations: {summary: "There is no link to the peer Core2."}

  - name: The only sink is gone
    interval: 30s
    input_series:
      - {series: 'ogn_messages_in_total{transport="tcp"}', values: 0+100x120}
      - {series: 'ogn_messages_out_total{topic="glidernet"}', values: 0+80x20 stale}
    alert_rule_test:
      - eval_time: 1h
        alertname: OgnFeedStopped
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Messages come in, but none reach the MQTT broker."}

  - name: The pipeline is behind, slow and refuses much, and has no fresh device list
    interval: 30s
    input_series:
      - {series: 'ogn_messages_in_total{transport="tcp"}', values: 0+100x240}
      - {series: 'ogn_messages_rejected_total{reason="stale"}', values: 0+10x240}
      - {series: 'ogn_lag_records{service="processors"}', values: 200000x240}
      - {series: 'ogn_latency_seconds_bucket{le="1.0"}', values: 0+0x240}
      - {series: 'ogn_latency_seconds_bucket{le="5.0"}', values: 0+80x240}
      - {series: 'ogn_latency_seconds_bucket{le="+Inf"}', values: 0+80x240}
      - {series: 'ogn_device_refreshes_total{result="ok"}', values: 1x240}
      - {series: 'ogn_device_refreshes_total{result="failed"}', values: 0+1x240}
    alert_rule_test:
      - eval_time: 2h
        alertname: OgnLagging
        exp_alerts:
          - exp_labels: {severity: warning, service: processors}
            exp_annotations: {summary: "processors is 200000 records behind."}
      - eval_time: 2h
        alertname: OgnSlow
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "One message in a hundred takes over 2 s from ingest to the MQTT broker."}
      - eval_time: 2h
        alertname: OgnManyRejects
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Over 5% of messages are refused. Run: ogn-core rejected"}
      - eval_time: 2h
        alertname: OgnDeviceListStale
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "The device list cannot be refreshed, so new opt-outs do not apply."}

  - name: The aircraft's room and the disk run out, and the stations' room does not
    interval: 30s
    input_series:
      - {series: 'ogn_capacity_used_ratio{limit="aircraft"}', values: 0.75x240}
      - {series: 'ogn_capacity_used_ratio{limit="stations"}', values: 0.35x240}
      - {series: ogn_disk_days_left, values: 30x60 6x180}
    alert_rule_test:
      - {eval_time: 1h, alertname: OgnDiskFilling, exp_alerts: []}
      - eval_time: 2h
        alertname: OgnDiskFilling
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "The embedded Kafka's disk will be full within a week."}
      - eval_time: 2h
        alertname: OgnNearlyFull
        exp_alerts:
          - exp_labels: {severity: warning, limit: aircraft}
            exp_annotations: {summary: "The room for aircraft is running out. Look for a flood, or raise the heap."}

  - name: The archive fails, loses records, and is then gone
    interval: 1m
    input_series:
      - {series: ogn_archive_until_seconds, values: 0+60x60 3600x60}
      - {series: 'ogn_archive_failures_total{work="copy"}', values: 0x60 1+1x60}
      - {series: ogn_archive_gaps_total, values: 0x100 1x20}
    alert_rule_test:
      - {eval_time: 1h, alertname: OgnArchiveFailing, exp_alerts: []}
      - {eval_time: 1h, alertname: OgnArchiveGap, exp_alerts: []}
      - {eval_time: 12h, alertname: OgnArchiveBehind, exp_alerts: []}
      - eval_time: 110m
        alertname: OgnArchiveFailing
        exp_alerts:
          - exp_labels: {severity: warning, work: copy}
            exp_annotations: {summary: "The archive's copy keeps failing. Its log says why."}
      - eval_time: 110m
        alertname: OgnArchiveGap
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Kafka has dropped history before it was archived. The log has the times."}
      - eval_time: 14h
        alertname: OgnArchiveBehind
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Nothing has been archived for 12 hours."}
