# Prometheus alert rules, for a scrape job named catchment. The chart and Docker Compose both load this file.
groups:
  - name: catchment
    rules:
      - alert: CatchmentStageMissing
        expr: max by (namespace, stage) (catchment_stage_instances) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: The {{ $labels.stage }} stage has no instance, so no problem can finish.
      - alert: CatchmentStageStuck
        expr: catchment_stalled == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: An instance of {{ $labels.stage }} has work and makes no progress. Its /health says where.
      - alert: CatchmentGatewayMissing
        expr: absent(catchment_backlog)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No gateway answers, so missing stages and old problems go unseen too.
      - alert: CatchmentInstanceDown
        expr: up{job="catchment"} == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer."
      - alert: CatchmentProblemOld
        expr: max by (namespace) (catchment_oldest_problem_age_seconds) > 7200
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A problem has been unfinished for {{ $value | humanizeDuration }}.
      - alert: CatchmentJobsFailing
        expr: sum by (namespace, stage) (increase(catchment_failures_total[15m])) > 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: Jobs of the {{ $labels.stage }} stage have failed. Its log has the reasons.
      - alert: CatchmentTopicsWeak
        expr: max by (namespace) (catchment_weak_topics) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} topics could lose messages with one broker. Any service's log names them."
