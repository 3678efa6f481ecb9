"""Explain a rule, or list the rules."""

from argparse import ArgumentParser, Namespace

from lmspec.cli import console
from lmspec.findings import SpecError, invalid
from lmspec.text import nearest, quoted


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("rule", nargs="?", metavar="RULE", help="the name in a finding's brackets")


def run(arguments: Namespace) -> int:
    from lmspec.checks.manual import RULES
    from lmspec.output.rules import rule_list, rule_text

    if arguments.rule is None:
        console.emit(rule_list())
    elif rule := RULES.get(arguments.rule.lower().replace("_", "-")):
        console.emit(rule_text(rule))
    else:
        near = "".join(f"did you mean `{name}`? " for name in nearest(arguments.rule, RULES))
        help = f"{near}`lmspec explain` lists them all"
        raise SpecError(invalid(f"there is no rule {quoted(arguments.rule)}", help))
    return 0
