version: "2"

run:
  build-tags: [system]

linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - exhaustive
    - gocognit
    - gocritic
    - intrange
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    gocognit:
      min-complexity: 25
    misspell:
      locale: UK
      ignore-rules: [color] # a field of excelize

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
