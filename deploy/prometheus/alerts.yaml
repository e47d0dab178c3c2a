# Alerts about the pipeline's health. The epidemic alarms themselves come from "epionset notify".
groups:
  - name: epionset
    rules:
      - alert: EpiOnsetDown
        expr: absent(flink_taskmanager_job_task_operator_epionset_series)
        for: 5m
        labels: {severity: critical, kind: HEALTH}
        annotations:
          summary: No monitor is running, so no alarm can be raised.

      # Fires well within the transaction timeout of 15 minutes.
      - alert: EpiOnsetNotCommitting
        expr: changes(flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="EpiOnset_detection"}[5m]) == 0
        for: 1m
        labels: {severity: critical, kind: HEALTH}
        annotations:
          summary: No checkpoint completes, so alarms stay invisible. If this lasts 15 minutes, run reannounce afterwards.

      # Each attempt of a task is a new series, and increase() misses what it counted before its
      # first scrape. So the first term takes the whole value of a series that is under an hour old.
      - alert: EpiOnsetTableRefused
        expr: >-
          sum((max_over_time(flink_taskmanager_job_task_operator_epionset_rejectedTables[1h])
               unless flink_taskmanager_job_task_operator_epionset_rejectedTables offset 1h)
              or increase(flink_taskmanager_job_task_operator_epionset_rejectedTables[1h])) > 0
        labels: {severity: critical, kind: HEALTH}
        annotations:
          summary: A table was refused. The rejected topic says why.

      - alert: EpiOnsetUncalibratedSeries
        expr: sum(flink_taskmanager_job_task_operator_epionset_uncalibratedSeries) > 0
        for: 1h
        labels: {severity: warning, kind: HEALTH}
        annotations:
          summary: "{{ $value }} series lack the plan of a watch that should judge them. Run calibrate."

      - alert: EpiOnsetUnwatchedSeries
        expr: sum(flink_taskmanager_job_task_operator_epionset_unwatchedSeries) > 0
        for: 1h
        labels: {severity: warning, kind: HEALTH}
        annotations:
          summary: "No watch can raise an alarm for {{ $value }} series. Run calibrate, with the outbreak or the wave watch on."

      - alert: EpiOnsetSilentSeries
        expr: sum(flink_taskmanager_job_task_operator_epionset_silentSeries) > 0
        for: 1h
        labels: {severity: warning, kind: HEALTH}
        annotations:
          summary: "{{ $value }} series have stopped reporting."

      - alert: EpiOnsetRecordsRejected
        expr: >-
          sum((max_over_time(flink_taskmanager_job_task_operator_epionset_rejections[1h])
               unless flink_taskmanager_job_task_operator_epionset_rejections offset 1h)
              or increase(flink_taskmanager_job_task_operator_epionset_rejections[1h])) > 0
        labels: {severity: warning, kind: HEALTH}
        annotations:
          summary: Records were rejected. The rejected topic says why.
