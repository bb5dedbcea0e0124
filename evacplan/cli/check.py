"""Check the whole building against a rule set."""

import argparse
import json
from typing import Any

from evacplan.analysis.checks import check
from evacplan.analysis.checks.findings import (
    NEVER_CHECKED,
    Checks,
    Finding,
    Verdict,
    widening_in_words,
)
from evacplan.analysis.routes import solve
from evacplan.cli import common, figures
from evacplan.model.units import Units


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_building(parser)
    figures.add_rules(parser)
    common.add_scenario(parser)
    common.add_units(parser)
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    building = figures.with_rules(common.read_building(arguments), arguments)
    checks = check(
        solve(building, scenario=arguments.scenario, close=arguments.close), arguments.units
    )
    if arguments.json:
        print(json.dumps(_checks_json(checks)))
    else:
        _print(checks, arguments.units)
    return common.UNSAFE if checks.failed else common.ALL_WELL


def _checks_json(checks: Checks) -> dict[str, Any]:
    return {
        "findings": [_finding_json(v, finding) for v in checks.verdicts for finding in v.findings],
        "rules": [
            {"rule": v.rule, "status": v.status, "clause": v.clause} for v in checks.verdicts
        ],
        "rule_set": checks.building.rules.in_words,
        "never_checked": NEVER_CHECKED,
    }


def _finding_json(verdict: Verdict, finding: Finding) -> dict[str, Any]:
    keys = ("rule", "severity", "nodes", "links", "value", "limit", "message", "assumed", "floor")
    widening = [
        {"link": k.id, "width_m": k.width_m, "capacity": k.capacity} for k in finding.widening
    ]
    return {key: getattr(finding, key) for key in keys} | {
        "clause": verdict.clause,
        "widening": widening,
    }


def _print(checks: Checks, units: Units) -> None:
    print(common.printable(checks.building.rules.in_words), checks.headline, "", sep="\n")
    common.print_table(checks.table())
    for verdict in (verdict for verdict in checks.verdicts if verdict.findings):
        print(f"\n{verdict.title} ({verdict.rule})")
        for finding in verdict.findings:
            text = f"  {finding.severity}: {finding.message}"
            if finding.widening and finding.rule == "capacity":
                words = widening_in_words(checks.building, finding.widening, units)
                text += f" Least widening: {words}."
            print(common.printable(text))
    print("\nWhat is not checked:", *(f"  - {text}" for text in NEVER_CHECKED), sep="\n")
