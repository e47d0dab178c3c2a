# Every setting, at its default. Give the same file to all commands with --settings.
# Flags go on top of it, and --set KEY=VALUE reaches any key.
# Durations are a whole number with ms, s, m, h or d.

watches: [outbreak, wave, season]  # any can be left out
season: auto               # or a first and last week as in 40-20, "all" for the calendar year, or "none"

feed:
  # weeks: iso             # or mmwr. Left out: Saturdays end MMWR weeks, and all else is ISO
  # period: week           # or day: what a record's date means if the record does not say
  daily: sum               # sum days to weeks, or judge "each" day (which implies period: day)
  absentIsZero: false      # whether a period with no report had no cases
  gapWait: 2s              # how long a gap or a revision waits for more before the season is judged
  silentAfter: 14d         # how long a period may be overdue before the status is NO_DATA
  retention: 365d          # how long a season can be corrected after its end (or its first count, if later)
  # regions: regions.csv   # a table of region, parent, population, name and aliases, whose areas are watched too
  strata: []               # the first parts of each indicator, whose totals are watched too, as in [age, sex]
  areaWait: 1m             # how long a report waits for the other members of its area

rule:                      # docs/rules.md has the other rules' keys
  type: quickest
  alpha: 0.05

outbreak:
  alpha: 0.17              # the chance of a false OUTBREAK in a year without an outbreak
  # alarmAt: 1             # raise OUTBREAK whenever a period has this many cases, with no learning

# wave: {alpha: 0.05}      # the chance of a false RISE in a year without a wave; default: rule.alpha

signals:                   # docs/monday.md
  # budget: 2              # the false alarms a week that the team can look at; all alphas are scaled to it
  weights: {}              # what an indicator's urgency is multiplied by, as in {measles: 5}

delay: auto                # learnt from revisions; or none, or the shares that are in week by week: [0.6, 0.85]
artefacts: screen          # or keep, to judge every count as it is reported

fit:
  minimumCases: 3          # no onset or rise is raised by fewer cases in a period, and no outbreak by fewer in all
  excludeSeasons: []       # seasons not to learn from, by the year in which they start

# A model given in full replaces the fit (docs/rules.md). A region's keys go on top of the shared ones.
# model: {type: binomial, before: 2.0e-5, during: 3.0e-5}
# regions:
#   North: {model: {population: 1200000}}
#   South: {model: {population: 800000}, rule: {alpha: 0.1}}

# An indicator or a region can have its own watches, season, rule, outbreak, wave, model, fit, delay and artefacts.
# indicators:
#   influenza: {season: 40-20}
#   polio: {outbreak: {alarmAt: 1}}
#   rsv: {rule: {alpha: 0.1}}
#   dengue:
#     watches: [wave]
#     regions: {North: {wave: {alpha: 0.01}}}

kafka:
  brokers: 127.0.0.1:9092
  prefix: epionset         # the topics are PREFIX.observations, .tables, .alarms, .status, .rejected, .reviews and .deliveries
  # topics: {alarms: my-alarms}
  # group: epionset        # consumer group and transactional id prefix; default: the prefix. One per job
  format: avro             # or json, for what is written; observations are read in either
  partitions: 4            # for topics that "epionset topics" creates
  # replicas: 3            # default: the broker's
  connectTimeout: 10s
  transactionTimeout: 15m  # at most the broker's transaction.max.timeout.ms
  client: {}               # passed to every Kafka client (docs/operations.md has TLS and SASL)
  # schemas: schemas/ours  # a folder of further .avsc files that observations may be written with
  # registry: {url: "http://registry:8081", login: "user:${env:REGISTRY_PASSWORD}"}  # Confluent's framing

flink:
  # parallelism: 4         # default: the cluster's; embedded, the number of cores up to 4
  # checkpointInterval: 3s # default: the cluster's, or 3s if it has none
  # stateBackend: heap     # or rocksdb; default: the cluster's
  stateDirectory: epionset-state  # embedded "run" keeps its checkpoints here
  webPort: 0               # of an embedded Flink's web page, on 127.0.0.1; 0 takes any free port
  config: {}               # any Flink option, by its own name

notify:                    # docs/alerts.md
  # webhook: ${env:HOOK_URL}
  # secret: ${env:HOOK_SECRET}  # whsec_..., to sign each post
  form: json               # or slack, teams, google-chat, discord
  # name: team-chat        # keeps a webhook's progress; default: a hash of its URL and selection
  # digest: Mon 08:00 Europe/Berlin  # the webhook gets the list of signals then, and no single records
  alertmanagers: []
  page: http://127.0.0.1:8080/  # where links lead
  indicators: []           # an empty list stands for all
  regions: []
  kinds: []

serve:                     # docs/page.md
  bind: 127.0.0.1          # any other address needs a password or a proxy
  port: 8080
  # password: ${env:PAGE_PASSWORD}
  proxyHosts: []           # the names under which a proxy in front is reached
  # reviewers: reviewers.htpasswd  # names and bcrypt hashes, from htpasswd -B
  # reviewerHeader: X-Forwarded-User  # a proxy names the reviewer in it
  proxyAddresses: []       # the only addresses from which that header is believed
