{{- if not (or .Values.gateway.apiKeySecret .Values.gateway.allowAnonymous) }}
{{- fail "set gateway.apiKeySecret to a Secret with the key api-key, or gateway.allowAnonymous=true to do without one" }}
{{- end }}
{{- $gateway := dict "root" . "service" "gateway" "values" .Values.gateway -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "catchment.name" $gateway }}
  labels: {{- include "catchment.labels" $gateway | nindent 4 }}
spec:
  replicas: {{ .Values.gateway.replicas }}
  selector:
    matchLabels: {{- include "catchment.labels" $gateway | nindent 6 }}
  template: {{- include "catchment.pod" $gateway | nindent 4 }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ include "catchment.name" $gateway }}
  labels: {{- include "catchment.labels" $gateway | nindent 4 }}
spec:
  type: {{ .Values.gateway.serviceType }}
  selector: {{- include "catchment.labels" $gateway | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
