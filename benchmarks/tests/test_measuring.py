import shutil
import sys
from xml.etree import ElementTree

import measure
import pytest
from measuring import baselines, pages
from measuring.runs import ROOT, MeasureError, Runs, unsafe

PAGE = "Before.\n\n<!-- measured: a -->\nold\n<!-- end -->\n\n<!-- measured: b -->\n<!-- end -->\n"


@pytest.fixture
def runs(tmp_path):
    return Runs("abc1234", tmp_path / "maps", tmp_path / "store")


def test_the_docs_have_one_place_for_each_table():
    pages.check(measure.PAGES, [*measure.SHARING, *measure.ALONE])


@pytest.mark.parametrize("names, cause", [(["a"], "not measured"), (["a", "b", "c"], "need one")])
def test_a_place_without_a_table_is_refused_and_the_reverse(tmp_path, names, cause):
    (tmp_path / "page.md").write_text(PAGE)
    with pytest.raises(MeasureError, match=cause):
        pages.check([tmp_path / "page.md"], names)


def test_a_table_replaces_only_its_own_place_and_names_its_commit(tmp_path, runs, monkeypatch):
    page = tmp_path / "page.md"
    page.write_text(PAGE)
    monkeypatch.setattr(measure, "PAGES", [page])
    monkeypatch.setitem(measure.SHARING, "a", lambda runs: pages.table(["x"], [[r"1 | \2"]]))

    assert measure.measure("a", runs)

    written = "| x |\n|---|\n| 1 \\| \\2 |\n\nMeasured at commit abc1234."
    assert page.read_text() == PAGE.replace("old", written)


def test_a_missing_map_leaves_the_table_as_it_was(tmp_path, runs, monkeypatch, capsys):
    page = tmp_path / "page.md"
    page.write_text(PAGE.replace(": a", ": ideal"))
    monkeypatch.setattr(measure, "PAGES", [page])

    assert not measure.measure("ideal", runs)

    assert "old" in page.read_text()
    assert "cologne1.sumocfg is missing" in capsys.readouterr().err


def test_a_command_runs_once_for_each_commit(tmp_path, runs):
    command = [sys.executable, "-c", "import os; print(os.urandom(8).hex())"]
    first = runs.timed(command)["out"]
    assert Runs("abc1234", tmp_path, tmp_path / "store").timed(command)["out"] == first
    assert Runs("def5678", tmp_path, tmp_path / "store").timed(command)["out"] != first


def test_a_failed_command_is_not_kept(runs):
    with pytest.raises(MeasureError, match="status 1: planted"):
        runs.once("key", lambda: runs.timed([sys.executable, "-c", "exit('planted')"]))
    assert runs.once("key", lambda: 2) == 2


def test_an_unsafe_light_is_found_in_any_point_of_a_sweep():
    def sweep(violations):
        return {"sweep": [{"controllers": {"cop": {"safety_violations": n}}} for n in violations]}

    assert unsafe(sweep([0, 0.33]))
    assert not unsafe(sweep([0, 0]))


def test_vehicles_that_are_left_stand_beside_the_mean():
    result = {"delay_s": 12.34, "co2_g": 200.4, "unfinished": 0}
    assert pages.delay_and_co2(result) == "12.3 (200)"
    assert pages.delay_and_co2({**result, "unfinished": 1234}) == "12.3 (200), 1234 left"


def test_the_actuated_baseline_extends_only_greens(tmp_path):
    street = shutil.copytree(ROOT / "examples/high-street", tmp_path / "street")
    baselines.write_actuated(street / "high-street.sumocfg", tmp_path)

    programs = ElementTree.parse(tmp_path / "actuated.add.xml").getroot()
    assert [program.get("type") for program in programs] == ["actuated"] * 4
    extended = [phase.get("state") for phase in programs.iter("phase") if phase.get("maxDur")]
    assert extended and all("G" in state and "y" not in state for state in extended)
    assert ElementTree.parse(tmp_path / "scenario.sumocfg").find("end").get("value") == "1800"
