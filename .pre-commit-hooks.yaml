- id: lmspec
  name: lmspec
  description: Check machine axes on linear guides against their requirements.
  entry: lmspec check --hook
  language: python
  files: (?i)\.(ya?ml|csv|tsv|txt)$
  # pre-commit passes no deleted file, and a deleted part table breaks the specs that use it.
  always_run: true
  require_serial: true
  # Shows warnings, which do not fail the hook.
  verbose: true
