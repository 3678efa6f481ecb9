"""One check, from paths to findings."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from lmspec.analysis.evaluate import evaluate
from lmspec.catalog.library import shadowed_by
from lmspec.checks import git
from lmspec.checks.discovery import Candidate, candidates, specs_of_commit
from lmspec.checks.draft import Draft
from lmspec.checks.outcome import Check
from lmspec.checks.requirements import missed_requirements
from lmspec.checks.rules import apply_rules
from lmspec.checks.workers import Progress, in_order
from lmspec.findings import Finding, SpecError, invalid
from lmspec.spec.loader import load_bytes, read_file, unreadable
from lmspec.spec.models.machine import Spec
from lmspec.spec.sniff import is_spec
from lmspec.text import listed

PathLike = str | os.PathLike[str]


class Pace(NamedTuple):
    """How a long run goes. `with_headroom` has the workers find it, for output that shows it."""

    processes: int = 1
    progress: Progress | None = None
    with_headroom: bool = False


def check(
    paths: PathLike | Iterable[PathLike], base: str | None = None, *, strict: bool = False
) -> Check:
    """Check specs and folders of specs, against the merge base with `base` if that is given.

    Bad input comes back as findings, and is never raised.
    """
    given = [Path(paths)] if isinstance(paths, str | os.PathLike) else list(map(Path, paths))
    return check_paths(given, base, strict, Pace())


def check_paths(paths: Sequence[Path], base: str | None, strict: bool, pace: Pace) -> Check:
    git.repository_of.cache_clear()
    drafts = _drafts(candidates(paths), pace)
    if not drafts:
        places = listed(path.as_posix() for path in paths[:5]) or "an empty list of paths"
        help = "a spec is a YAML file that starts with `lmspec: 1`; `lmspec init` writes one"
        return Check(problems=(invalid(f"no spec was found in {places}", help),), strict=strict)
    return _finish(drafts, paths, base, strict)


def check_commit(changed: Sequence[Path], base: str | None, strict: bool, pace: Pace) -> Check:
    """As a hook: check the specs that the changed files bear on. That there are none is a pass."""
    drafts = _drafts(specs_of_commit(changed), pace)
    if base == "HEAD" and git.run(Path(), "rev-parse", "-q", "--verify", "HEAD").returncode == 1:
        base = None  # The first commit has nothing before it.
    return _finish(drafts, [], base if drafts else None, strict)


def _finish(drafts: list[Draft], scope: Sequence[Path], ref: str | None, strict: bool) -> Check:
    problems: tuple[Finding, ...] = ()
    base = None
    if ref is not None:
        from lmspec.checks.gate.run import hold_against_base

        try:
            base = hold_against_base(drafts, scope, ref)
        except git.GitError as error:
            problems = (error.finding,)
    return Check(tuple(draft.finished(strict) for draft in drafts), problems, base, strict)


def _drafts(files: Sequence[Candidate], pace: Pace) -> list[Draft]:
    drafts, work = [], _draft_with_headroom if pace.with_headroom else _draft
    for done, draft in enumerate(in_order(work, files, pace.processes), 1):
        drafts += [draft] if draft else []
        if pace.progress:
            pace.progress(done, len(files))
    return drafts


def _draft_with_headroom(candidate: Candidate) -> Draft | None:
    draft = _draft(candidate)
    for axis in draft.result.axes.values() if draft and draft.result else ():
        _ = axis.headroom
    return draft


def _draft(candidate: Candidate) -> Draft | None:
    path = candidate.path
    if candidate.problem:
        return Draft(path, findings=[candidate.problem])
    try:
        data = read_file(path)
        return _evaluated(path, data) if candidate.named or is_spec(data) else None
    except OSError as error:
        return Draft(path, findings=[unreadable(path, error)])
    except SpecError as error:
        return Draft(path, findings=list(error.findings))
    except Exception as error:
        error.add_note(f"while checking {path.as_posix()}")
        raise


def _evaluated(path: Path, data: bytes) -> Draft:
    result = evaluate(load_bytes(data, path))
    draft = Draft(path, result, list(_shadowed_parts(result.spec)))
    for name, axis in result.axes.items():
        findings, draft.silenced[name] = apply_rules(axis)
        draft.findings += [*missed_requirements(axis), *findings]
    return draft


def _shadowed_parts(spec: Spec) -> Iterator[Finding]:
    for part in spec.source.library.own:
        if hidden := shadowed_by(part):
            yield Finding(
                "part-shadowed",
                "warning",
                f"the team's part {part.name} ({part.source}) shadows the built-in one "
                f"({hidden.source})",
                "the team's row is used; give it a model name of its own, or remove it",
                key=("parts",),
            )
