"""Builds the jars that the package carries, with the Maven project that this folder is part of."""

import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent

if not (ROOT / "clients/bridge/pom.xml").is_file():
    raise SystemExit("The jars are built from Catchment's whole checkout. Install from that, or from a built wheel.")


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("Maven was not found. Install it and JDK 17 or later, or install a built wheel.")
        package = HERE / "src/catchment" if self.editable_mode else Path(self.build_lib).resolve() / "catchment"
        # Nothing of an earlier build may stay: it would put two versions of a library on the class path.
        shutil.rmtree(package / "lib" if self.editable_mode else package, ignore_errors=True)
        super().run()
        options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", f"-Dbridge.lib={package / 'lib'}"]
        subprocess.run([maven, *options, "--projects=clients/bridge", "--also-make", "package"], cwd=ROOT, check=True)


setup(version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"), cmdclass={"build_py": BuildWithJars})
