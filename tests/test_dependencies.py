import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).parents[1]


def imported_modules():
    for source in (ROOT / "evacplan").rglob("*.py"):
        for node in ast.walk(ast.parse(source.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.partition(".")[0]


def plain(requirement):
    return re.match(r"[\w-]+", requirement)[0].lower().replace("_", "-")


def test_the_libraries_imported_are_exactly_those_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    required = project["dependencies"] + project["optional-dependencies"]["ifc"]
    declared = set(map(plain, required))
    providers = packages_distributions()
    used = set()
    for module in set(imported_modules()) - sys.stdlib_module_names - {"evacplan"}:
        found = declared & set(map(plain, providers.get(module, [module])))
        assert found, f"{module} is imported but not declared"
        used |= found
    assert used == declared
    assert all(">=" in requirement for requirement in required)
