# A start for Alertmanager. Add email_configs, slack_configs or pagerduty_configs to the receivers,
# each with send_resolved: true.
route:
  receiver: epidemiologists
  group_by: [alertname, indicator]
  # An epidemic lasts for months, so a reminder every few hours would be noise.
  repeat_interval: 4d
  routes:
    - matchers: ['kind=~"HEALTH|SILENT|UNWATCHED|UNCALIBRATED|EXPIRING"']
      receiver: engineers

receivers:
  - name: epidemiologists
  - name: engineers
