name: lmspec
description: Fail a pull request when an axis misses a requirement, or loses life or static safety.
inputs:
  paths:
    description: Spec files or folders, one on each line.
    default: .
  base:
    description: The git ref to compare with. Check out with `fetch-depth` 0.
    default: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha }}
  strict:
    description: Whether warnings fail too.
    default: "false"
  python-version:
    description: The Python to run on, 3.11 or later.
    default: "3.12"
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: ${{ inputs.python-version }}
        update-environment: false
    # Inputs reach the script as variables, so that none can be run as a command.
    - shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        PATHS: ${{ inputs.paths }}
        BASE: ${{ inputs.base }}
        STRICT: ${{ inputs.strict }}
      run: |
        venv="$RUNNER_TEMP/lmspec-venv"
        "$PYTHON" -m venv "$venv"
        bin="$venv/bin"
        [ -d "$bin" ] || bin="$venv/Scripts"
        "$bin/python" -m pip install --quiet "$GITHUB_ACTION_PATH"
        arguments=(--format github)
        [ -z "$BASE" ] || arguments+=("--base=$BASE")
        case "$STRICT" in
          true) arguments+=(--strict) ;;
          false) ;;
          *) echo "::error::strict must be true or false"; exit 2 ;;
        esac
        arguments+=(--)
        while IFS= read -r path; do
          [ -z "$path" ] || arguments+=("$path")
        done <<< "$PATHS"
        "$bin/lmspec" check "${arguments[@]}"
