{{- range $name, $values := .Values.stages }}
{{- $stage := dict "root" $ "service" $name "values" $values }}
---
# A pod that returns under its old name ends the transaction that it left open, which readers would otherwise wait out.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ include "catchment.name" $stage }}
  labels: {{- include "catchment.labels" $stage | nindent 4 }}
spec:
  serviceName: {{ include "catchment.name" $stage }}
  podManagementPolicy: Parallel
  {{- if not $values.scaling.enabled }}
  replicas: {{ $values.replicas }}
  {{- end }}
  selector:
    matchLabels: {{- include "catchment.labels" $stage | nindent 6 }}
  template: {{- include "catchment.pod" $stage | nindent 4 }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ include "catchment.name" $stage }}
  labels: {{- include "catchment.labels" $stage | nindent 4 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {{- include "catchment.labels" $stage | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
{{- if $values.scaling.enabled }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: {{ include "catchment.name" $stage }}
  labels: {{- include "catchment.labels" $stage | nindent 4 }}
spec:
  scaleTargetRef:
    kind: StatefulSet
    name: {{ include "catchment.name" $stage }}
  minReplicaCount: {{ $values.replicas }}
  maxReplicaCount: {{ $values.scaling.maxReplicas }}
  triggers:
    - type: prometheus
      metadata:
        serverAddress: {{ required "set prometheus.address, from which KEDA reads the lag" $.Values.prometheus.address | quote }}
        query: max(catchment_stage_lag{stage="{{ $name }}", namespace="{{ $.Release.Namespace }}", pod=~"{{ include "catchment.name" (dict "root" $ "service" "gateway") }}-.*"})
        threshold: {{ $values.scaling.lag | quote }}
{{- end }}
{{- end }}
