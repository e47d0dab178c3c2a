# promtool test rules deploy/prometheus/alerts.test.yaml
rule_files: [alerts.yaml]
tests:
  - name: a healthy job raises nothing
    interval: 1m
    input_series:
      - {series: flink_taskmanager_job_task_operator_epionset_series, values: 10x90}
      - {series: flink_taskmanager_job_task_operator_epionset_silentSeries, values: 0x90}
      - {series: flink_taskmanager_job_task_operator_epionset_uncalibratedSeries, values: 0x90}
      - {series: flink_taskmanager_job_task_operator_epionset_unwatchedSeries, values: 0x90}
      - {series: flink_taskmanager_job_task_operator_epionset_rejections, values: 4x90}
      - {series: flink_taskmanager_job_task_operator_epionset_rejectedTables, values: 0x90}
      - {series: 'flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="EpiOnset_detection"}', values: 0+20x90}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 80m, exp_samples: []}

  - name: each fault raises its alert
    interval: 1m
    input_series:
      - {series: flink_taskmanager_job_task_operator_epionset_silentSeries, values: 3x90}
      - {series: flink_taskmanager_job_task_operator_epionset_uncalibratedSeries, values: 2x90}
      - {series: flink_taskmanager_job_task_operator_epionset_unwatchedSeries, values: 2x90}
      - {series: flink_taskmanager_job_task_operator_epionset_rejections, values: 0+1x90}
      - {series: flink_taskmanager_job_task_operator_epionset_rejectedTables, values: 0x70 1x20}
      - {series: 'flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="EpiOnset_detection"}', values: 0+20x60 1200x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing", kind="HEALTH"})
        eval_time: 80m
        exp_samples:
          - {labels: '{alertname="EpiOnsetDown"}', value: 1}
          - {labels: '{alertname="EpiOnsetNotCommitting"}', value: 1}
          - {labels: '{alertname="EpiOnsetTableRefused"}', value: 1}
          - {labels: '{alertname="EpiOnsetUncalibratedSeries"}', value: 1}
          - {labels: '{alertname="EpiOnsetUnwatchedSeries"}', value: 1}
          - {labels: '{alertname="EpiOnsetSilentSeries"}', value: 1}
          - {labels: '{alertname="EpiOnsetRecordsRejected"}', value: 1}

  - name: a refusal before a new attempt's first scrape raises its alert, for an hour
    interval: 1m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_epionset_rejectedTables{task_attempt_num="0"}', values: 0x70 stale}
      - {series: 'flink_taskmanager_job_task_operator_epionset_rejectedTables{task_attempt_num="1"}', values: _x72 1x90}
      - {series: 'flink_taskmanager_job_task_operator_epionset_rejections{task_attempt_num="1"}', values: _x72 1x90}
    promql_expr_test:
      - expr: count(ALERTS{alertname=~"EpiOnsetTableRefused|EpiOnsetRecordsRejected"})
        eval_time: 75m
        exp_samples: [{labels: '{}', value: 2}]
      - expr: count(ALERTS{alertname=~"EpiOnsetTableRefused|EpiOnsetRecordsRejected"})
        eval_time: 140m
        exp_samples: []
