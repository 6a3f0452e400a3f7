import gzip
import importlib.metadata
import importlib.resources
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from xml.etree import ElementTree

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


def test_two_sweeps_are_a_list_and_resume_keeps_their_runs(tmp_path, capsys):
    flags = dict(duration=20, seeds=1, controllers="fixed", out=tmp_path, resume=True)
    shingo.compare("grid:1x1", sweep=["flow=100,200", "loss=0"], **flags)
    result = shingo.compare("grid:1x1", sweep={"flow": [100, 200], "loss": (0, 0.5)}, **flags)

    assert "Keeping 2 of 4 runs." in capsys.readouterr().err
    assert [(step["value"], step["second_value"]) for step in result["sweep"]] == [
        (100, 0), (200, 0), (100, 0.5), (200, 0.5)
    ]


def test_keywords_become_flags():
    result = shingo.compare(
        "grid:1x1",
        duration=20.0,
        seeds=range(4, 6),
        controllers=("fixed",),
        no_intent=True,
        detectors=False,
        range=None,
        param={"gain": 0.5},
    )

    assert result["seeds"] == [4, 5]
    settings = result["settings"]
    assert (settings["radio.intent"], settings["control.detectors"]) == (False, False)
    assert "--param=gain=0.5" in result["command"]


def test_a_sumo_edge_with_a_minus_is_safe_in_the_file_and_joins_after_read_csv(
    high_street, tmp_path
):
    shutil.copytree(high_street.parent, tmp_path, dirs_exist_ok=True)
    net = tmp_path / "high-street.net.xml"
    edge = ElementTree.parse(net).find("connection[@tl]").get("from")
    for file in tmp_path.glob("*.xml"):
        old = rf'(?<=[" ]){re.escape(edge)}(?=(_\d+)?[" ])'
        file.write_text(re.sub(old, "-130160207#0", file.read_text()))
    out = tmp_path / "out"

    result = shingo.run(tmp_path / high_street.name, duration=20, controller="fixed", out=out)

    roads = {row["road"] for row in shingo.read_csv(out / "approaches.csv")}
    assert ",'-130160207#0," in (out / "approaches.csv").read_text()
    assert "-130160207#0" in roads
    assert roads == {road for one in result["by_signal"].values() for road in one["approaches"]}


@pytest.mark.parametrize(
    "encoding, comma, end, pack",
    [
        ("utf-8", ",", "\n", bytes),
        ("utf-8", ",", "\n", gzip.compress),
        ("utf-8-sig", ";", "\r\n", bytes),
        ("cp1252", ";", "\r\n", bytes),
        ("utf-16", "\t", "\r\n", bytes),
    ],
)
def test_read_csv_takes_off_the_one_quote_that_shingo_added(tmp_path, encoding, comma, end, pack):
    cells = ["'-130160207#0", "''-a", "'s-Gravendijkwal", "'=SUM(A1)", "Straße"]
    lines = [f"version{comma}road", *(f"1{comma}{cell}" for cell in cells)]
    (tmp_path / "a.csv").write_bytes(pack(end.join(lines).encode(encoding)))

    roads = [row["road"] for row in shingo.read_csv(tmp_path / "a.csv")]

    assert roads == ["-130160207#0", "'-a", "'s-Gravendijkwal", "=SUM(A1)", "Straße"]


def test_read_csv_names_a_line_with_too_many_cells(tmp_path):
    (tmp_path / "a.csv").write_text("version,road\n1,a\n1,b,c\n")

    with pytest.raises(shingo.BadInputError, match="a.csv: line 3 has more cells"):
        shingo.read_csv(tmp_path / "a.csv")


def test_a_failure_is_an_exception_but_a_failed_chaos_check_is_a_finding(tmp_path):
    script = tmp_path / "broken.py"
    script.write_text("import shingo; shingo.serve(lambda observation, info: 7)")
    fault = "kind=pause, from-s=9, until-s=10"

    with pytest.raises(shingo.BadInputError, match="Unknown option: '--equiped=1'"):
        shingo.run("grid:1x1", equiped=1)
    with pytest.raises(shingo.RunFailedError, match="r0c0 failed at 0 s.*Give a stage from 0 to 1"):
        shingo.run("grid:1x1", controller=program(script))
    assert shingo.chaos("grid:1x1", runs=1, fault=fault, controller="exec:false")["failures"] == 1


def test_chaos_takes_limits_invariants_and_a_junit_file(tmp_path):
    findings = shingo.chaos(
        "grid:1x1",
        runs=1,
        controller="fixed",
        recovery_time=60,
        twin_ratio=2,
        no_faults=True,
        invariant=["exec:true", "exec:false"],
        junit=tmp_path / "chaos.xml",
    )

    assert findings["limits"]["twin_ratio"] == 2
    assert [one["what"] for one in findings["failed"]] == ["exec:false exited with status 1."]
    assert 'type="invariant"' in (tmp_path / "chaos.xml").read_text()


def test_a_missing_java_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))

    with pytest.raises(shingo.BadInputError, match="Java 17 or newer is needed"):
        shingo.single_env()
