# These run the tools of the active environment: pip install -e ".[dev]"
repos:
  - repo: local
    hooks:
      - id: ruff
        name: ruff check
        entry: ruff check --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: ruff format --check --force-exclude
        language: system
        types: [python]
      - id: mypy
        name: mypy
        entry: mypy
        language: system
        files: ^lmspec/.*\.py$
        pass_filenames: false
      - id: lmspec
        name: lmspec
        entry: lmspec check specs --strict
        language: system
        files: ^(specs|lmspec)/
        pass_filenames: false
