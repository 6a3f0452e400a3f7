import importlib.metadata
import importlib.resources
import subprocess
import sysconfig
from pathlib import Path

import pytest
from conftest import ROOT, program

import shingo


def test_the_wheel_is_typed_holds_the_jars_and_installs_the_command(tmp_path):
    if Path(shingo.__file__).is_relative_to(ROOT / "python/src"):
        pytest.skip("the package is not installed from a wheel")
    command = Path(sysconfig.get_path("scripts"), "shingo")
    printed = subprocess.check_output([command, "--version"], cwd=tmp_path, text=True)

    assert printed.split() == ["shingo", importlib.metadata.version("shingo")]
    assert (importlib.resources.files("shingo") / "py.typed").is_file()
    assert (importlib.resources.files("shingo") / "_release/shingo.jar").is_file()


def test_keywords_become_flags_and_tables_give_true_names(tmp_path):
    result = shingo.compare(
        "grid:1x1",
        duration=20.0,
        seeds=range(4, 6),
        controllers=("fixed",),
        no_intent=True,
        detectors=False,
        range=None,
        param={"gain": 0.5},
        out=tmp_path,
    )

    assert result["seeds"] == [4, 5]
    settings = result["settings"]
    assert (settings["radio.intent"], settings["control.detectors"]) == (False, False)
    assert "--param=gain=0.5" in result["command"]
    roads = {row["road"] for row in shingo.read_csv(tmp_path / "approaches.csv")}
    assert roads == result["controllers"]["fixed"]["by_signal"]["r0c0"]["approaches"].keys()


@pytest.mark.parametrize("start, comma, end", [("", ",", "\n"), ("\ufeff", ";", "\r\n")])
def test_read_csv_takes_off_the_one_quote_that_shingo_added(tmp_path, start, comma, end):
    cells = ["'-130160207#0", "''-a", "'s-Gravendijkwal", "'=SUM(A1)"]
    lines = [f"version{comma}road", *(f"1{comma}{cell}" for cell in cells)]
    (tmp_path / "a.csv").write_bytes((start + end.join(lines)).encode())

    roads = [row["road"] for row in shingo.read_csv(tmp_path / "a.csv")]

    assert roads == ["-130160207#0", "'-a", "'s-Gravendijkwal", "=SUM(A1)"]


def test_a_failure_is_an_exception_but_a_failed_chaos_check_is_a_finding(tmp_path):
    script = tmp_path / "broken.py"
    script.write_text("import shingo; shingo.serve(lambda observation, info: 7)")
    fault = "kind=pause, from-s=9, until-s=10"

    with pytest.raises(shingo.BadInputError, match="Unknown option: '--equiped=1'"):
        shingo.run("grid:1x1", equiped=1)
    with pytest.raises(shingo.RunFailedError, match="r0c0 failed at 0 s.*Give a stage from 0 to 1"):
        shingo.run("grid:1x1", controller=program(script))
    assert shingo.chaos("grid:1x1", runs=1, fault=fault, controller="exec:false")["failures"] == 1


def test_a_missing_java_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))

    with pytest.raises(shingo.BadInputError, match="Java 17 or newer is needed"):
        shingo.single_env()
