{{- if .Values.prometheus.operator }}
{{- $all := dict "root" . "service" "" -}}
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: {{ include "catchment.name" $all }}
  labels: {{- include "catchment.labels" $all | nindent 4 }}
spec:
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels: {{- include "catchment.labels" $all | nindent 6 }}
  podMetricsEndpoints:
    - port: http
      path: /prometheus
      relabelings:
        - {sourceLabels: [__meta_kubernetes_pod_container_name], targetLabel: service}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "catchment.name" $all }}
  labels: {{- include "catchment.labels" $all | nindent 4 }}
spec: {{- .Files.Get "files/alerts.yml" | nindent 2 }}
{{- end }}
