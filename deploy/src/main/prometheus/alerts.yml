groups:
  - name: ogn-core
    rules:
      - alert: OgnCoreDown
        expr: up{job="ogn-core"} == 0 or (up{job="ogn-core"} offset 10m unless up{job="ogn-core"})
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} does not answer."}
      - alert: OgnFeedStopped
        expr: sum(rate(ogn_messages_in_total[2m])) > 0 unless sum(rate(ogn_messages_out_total[2m])) > 0
        for: 3m
        labels: {severity: critical}
        annotations: {summary: "Messages come in, but none reach the MQTT broker."}
      - alert: OgnNoTraffic
        expr: sum(rate(ogn_messages_in_total[10m])) == 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "No message has reached Kafka for 15 minutes."}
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
        expr: max by (peer) (ogn_peer_up) == 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "There is no link to the peer {{ $labels.peer }}."}
      - alert: OgnDeviceListStale
        expr: sum(increase(ogn_device_refreshes_total{result="ok"}[6h])) == 0 and sum(increase(ogn_device_refreshes_total{result="failed"}[1h])) > 0
        for: 1h
        labels: {severity: warning}
        annotations: {summary: "The device list cannot be refreshed, so new opt-outs do not apply."}
