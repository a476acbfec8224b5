{{/* Each of these takes a dict with `root`, `service` (its name) and `values` (its own). */}}

{{- define "catchment.name" -}}
{{ .root.Release.Name | trunc 32 | trimSuffix "-" }}-catchment{{ with .service }}-{{ . }}{{ end }}
{{- end }}

{{- define "catchment.labels" -}}
app.kubernetes.io/name: catchment
app.kubernetes.io/instance: {{ .root.Release.Name | quote }}
{{- with .service }}
app.kubernetes.io/component: {{ . }}
{{- end }}
{{- end }}

{{- define "catchment.pod" -}}
{{- $all := .root.Values -}}
metadata:
  labels: {{- include "catchment.labels" . | nindent 4 }}
spec:
  automountServiceAccountToken: false
  enableServiceLinks: false
  terminationGracePeriodSeconds: 40
  securityContext:
    runAsNonRoot: true
    runAsUser: 10001
    seccompProfile: {type: RuntimeDefault}
  imagePullSecrets: {{ toJson $all.image.pullSecrets }}
  nodeSelector: {{ toJson $all.nodeSelector }}
  tolerations: {{ toJson $all.tolerations }}
  containers:
    - name: {{ .service }}
      image: {{ printf "%s/%s:%v" $all.image.repository .service (default .root.Chart.AppVersion $all.image.tag) | quote }}
      imagePullPolicy: {{ $all.image.pullPolicy }}
      args:
        - {{ printf "--kafka.bootstrap.servers=%s" (required "set kafka.bootstrapServers to host:port,..." $all.kafka.bootstrapServers) | quote }}
        {{- if $all.kafka.tlsSecret }}
        - --kafka.ssl.truststore.type=PEM
        - --kafka.ssl.truststore.location=/etc/catchment/tls/ca.crt
        {{- end }}
        {{- range $name, $value := $all.settings }}
        {{- /* Helm would print a large number with an exponent. */}}
        - {{ printf "--%s=%s" $name (ternary (toString $value) (toJson $value) (kindIs "string" $value)) | quote }}
        {{- end }}
      env:
        - name: CATCHMENT_INSTANCE
          valueFrom: {fieldRef: {fieldPath: metadata.name}}
        {{- with $all.kafka.jaasSecret }}
        - name: KAFKA_SASL_JAAS_CONFIG
          valueFrom: {secretKeyRef: {name: {{ quote . }}, key: jaas}}
        {{- end }}
        {{- if .values.apiKeySecret }}
        - name: CATCHMENT_GATEWAY_API_KEY
          valueFrom: {secretKeyRef: {name: {{ quote .values.apiKeySecret }}, key: api-key}}
        {{- else if .values.allowAnonymous }}
        - name: CATCHMENT_GATEWAY_ALLOW_ANONYMOUS
          value: "true"
        {{- end }}
      {{- with $all.envFromSecrets }}
      envFrom:
        {{- range . }}
        - secretRef: {name: {{ quote . }}}
        {{- end }}
      {{- end }}
      ports:
        - {name: http, containerPort: 8080}
      startupProbe:
        httpGet: {path: /health/liveness, port: http}
        periodSeconds: 2
        failureThreshold: 90
      livenessProbe:
        httpGet: {path: /health/liveness, port: http}
        periodSeconds: 10
        timeoutSeconds: 10
        failureThreshold: 6
      readinessProbe:
        httpGet: {path: /health/readiness, port: http}
        periodSeconds: 5
        timeoutSeconds: 5
      resources: {{ mergeOverwrite (deepCopy $all.resources) .values.resources | toJson }}
      securityContext:
        allowPrivilegeEscalation: false
        readOnlyRootFilesystem: true
        capabilities: {drop: [ALL]}
      volumeMounts:
        - {name: data, mountPath: /data}
        - {name: temporary, mountPath: /tmp}
        {{- if $all.kafka.tlsSecret }}
        - {name: tls, mountPath: /etc/catchment/tls, readOnly: true}
        {{- end }}
  volumes:
    # Stores are restored from Kafka, so nothing needs to outlast the pod.
    - {name: data, emptyDir: {}}
    - {name: temporary, emptyDir: {}}
    {{- with $all.kafka.tlsSecret }}
    - {name: tls, secret: {secretName: {{ quote . }}}}
    {{- end }}
{{- end }}
