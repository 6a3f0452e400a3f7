"""Puts Shingo's jars and launchers into the wheel, and builds the jars first if they are stale."""

import re
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree
import zipfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent
JAR = ROOT / "deploy/target/shingo.jar"


def version() -> str:
    if not (ROOT / "deploy/pom.xml").is_file():
        raise SystemExit("shingo: the wheel is built in python/ of a whole checkout or a git URL.")
    return ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", "")


def stale() -> bool:
    sources = [ROOT / "pom.xml", *ROOT.glob("*/pom.xml"), *ROOT.glob("*/src/main/**/*")]
    return not JAR.is_file() or any(one.stat().st_mtime > JAR.stat().st_mtime for one in sources)


def build_jars() -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("shingo: building from source needs Maven and JDK 17 (Debian: maven).")
    skipped = ["-Dquick", "-Dmaven.test.skip", "-Dassembly.skipAssembly"]
    subprocess.run([maven, "-B", "-q", *skipped, "-pl", "deploy", "-am", "package"],
                   cwd=ROOT, check=True)


def class_path() -> list[str]:
    """The libraries that the jar names. Its folder may also hold those of earlier builds."""
    with zipfile.ZipFile(JAR) as jar:
        manifest = re.sub(r"\r?\n ", "", jar.read("META-INF/MANIFEST.MF").decode())
    return re.findall(r"\blib/\S+\.jar", manifest)


class BuildWithJars(build_py):
    """Lays out shingo/_release as the release archive is, so that the same launchers work."""

    def run(self) -> None:
        package = Path(self.build_lib, "shingo")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        if self.editable_mode:
            return
        if stale():
            build_jars()
        release = package / "_release"
        shutil.copytree(ROOT / "deploy/src/main/bin", release / "bin")
        (release / "lib").mkdir()
        for name in [JAR.name, *class_path()]:
            shutil.copyfile(JAR.parent / name, release / name)
        shutil.copyfile(ROOT / "LICENSE", release / "LICENSE")
        windows = release / "bin/shingo.cmd"
        windows.write_text(windows.read_text(), newline="\r\n")


setup(version=version(), cmdclass={"build_py": BuildWithJars})
