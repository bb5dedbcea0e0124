"""Files good and bad, and the process that reads them."""

import random
import subprocess
import sys
import zipfile

import pytest

pytest.importorskip("ifcopenshell")

from evacplan.errors import InputError
from evacplan.formats import ifc
from evacplan.formats.ifc import process, source
from evacplan.progress import Cancelled
from tests.ifc_files import Model, corner_house


@pytest.fixture
def house(tmp_path):
    return corner_house().save(tmp_path / "house.ifc")


def zipped(path, **members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(f"../{name}.ifc", content)
    return path


def test_a_zipped_model_with_a_draft_schema_name_is_read(house, tmp_path):
    content = house.read_bytes().replace(b"'IFC4'", b"'IFC4_ADD2_TC1'")
    stages = []
    loaded = ifc.read(
        zipped(tmp_path / "Häuschen.ifczip", a=content), lambda s, _: stages.append(s)
    )
    assert loaded.exits_proposed
    assert (loaded.building.name, len(loaded.building.rooms)) == ("Häuschen", 3)
    assert "Exits are proposed" in loaded.notes[1]
    assert loaded.notes[-1] == "The schema 'IFC4_ADD2_TC1' was read as IFC4."
    assert {"Reading shapes", "Measuring walks"} <= set(stages)


def test_a_script_with_no_main_guard_runs_once_and_imports_no_geometry(house, tmp_path):
    folder = tmp_path / "scripts"
    folder.mkdir()
    (folder / "study.py").write_text(
        "import sys, evacplan\n"
        "rooms = evacplan.load('house.ifc').rooms\n"
        "print(len(rooms), 'ifcopenshell' in sys.modules, 'shapely' in sys.modules)\n"
    )
    (tmp_path / "shapely.py").write_text("raise SystemExit('a file beside the model was run')")
    line = [sys.executable, folder / "study.py"]
    ran = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert ran.stdout == "3 False False\n"


def test_without_the_extra_the_error_says_how_to_install_it(house, monkeypatch):
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    with pytest.raises(InputError, match=r'pip install "\.\[ifc\]"'):
        ifc.read(house)


def test_a_crash_becomes_an_error(house, monkeypatch):
    monkeypatch.setattr(process, "WORKER", ("-c", "import os; print('{', end=''); os._exit(139)"))
    with pytest.raises(InputError, match=r"house\.ifc: the IFC library crashed while opening"):
        ifc.read(house)


@pytest.fixture
def stuck(monkeypatch):
    """The workers that were started, each of which hangs."""
    children, popen = [], subprocess.Popen

    def start(*arguments, **options):
        children.append(popen(*arguments, **options))
        return children[-1]

    monkeypatch.setattr(process, "WORKER", ("-c", "import time; time.sleep(600)"))
    monkeypatch.setattr(subprocess, "Popen", start)
    return children


def test_cancel_ends_the_process(house, stuck):
    def cancel(stage, done):
        if stuck:
            raise Cancelled

    with pytest.raises(Cancelled):
        ifc.read(house, cancel)
    assert stuck[0].returncode is not None


def test_a_process_that_hangs_is_given_up(house, stuck, monkeypatch):
    monkeypatch.setattr(process, "LONGEST_SILENCE_S", 0.1)
    with pytest.raises(InputError, match="made no progress"):
        ifc.read(house)
    assert stuck[0].returncode is not None


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: b"", "empty"),
        (lambda text: b"from,to\na,b\n", "not an IFC model"),
        (lambda text: b"<?xml version='1.0'?><ifcXML/>", "XML"),
        (lambda text: text[: len(text) // 2], "cut short"),
        (lambda text: text.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "AUTOMOTIVE_DESIGN"),
        (lambda text: text.replace(b"DATA;", b"DATA;#0=X" + b"(" * 99), "nested"),
        (lambda text: b"PK\x03\x04" + text, "damaged"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(house, spoil, cause):
    house.write_bytes(spoil(house.read_bytes()))
    with pytest.raises(InputError, match=rf"house\.ifc: .*{cause}"):
        ifc.read(house)


def test_an_archive_must_hold_one_model_within_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(source, "LARGEST_MODEL_BYTES", 1_000_000)
    with pytest.raises(InputError, match="unpacks to 3 MB; the limit is 1 MB"):
        ifc.read(zipped(tmp_path / "a.ifczip", a=b" " * 3_000_000))
    with pytest.raises(InputError, match="holds 2"):
        ifc.read(zipped(tmp_path / "b.ifczip", a=b"x", b=b"x"))


def test_a_model_with_no_spaces_says_what_to_ask_for(tmp_path):
    with pytest.raises(InputError, match=r"has no spaces.*IfcSpace"):
        ifc.read(Model().save(tmp_path / "shell.ifc"))


@pytest.mark.parametrize("seed", range(3))
def test_a_mutated_model_gives_a_building_or_a_clear_error(house, seed):
    chance, content = random.Random(seed), bytearray(house.read_bytes())
    for _ in range(2 + 6 * seed):
        content[chance.randrange(400, len(content) - 30)] = chance.choice(b"0189.,$#()'-E\xff")
    house.write_bytes(content)
    try:
        outcome = ifc.read(house).notes[0]
    except InputError as error:
        outcome = str(error)
    assert outcome.startswith(("Read ", f"{house}: "))
