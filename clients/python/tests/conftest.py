import os
import re
import subprocess
import tarfile
from pathlib import Path

import matplotlib
import numpy as np
import pytest

matplotlib.use("agg")

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def random():
    return np.random.default_rng(18)


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture(scope="session")
def gateway(tmp_path_factory):
    """The address of a whole pipeline, from the package that Maven built. Its key is "sesame"."""
    packages = sorted(ROOT.glob("cli/target/catchment-*.tar.gz"), key=os.path.getmtime)
    if not packages:
        pytest.skip("the package is not built; run mvn package")
    folder = tmp_path_factory.mktemp("gateway")
    with tarfile.open(packages[-1]) as package:
        package.extractall(folder)
    (launcher,) = folder.glob("*/bin/catchment")
    command = [launcher, "serve", "--port=0", "--kafka-port=0", "--partitions=1", f"--data={folder / 'data'}"]
    options = f"-XX:TieredStopAtLevel=1 -Djava.io.tmpdir={folder}"
    settings = {"CATCHMENT_LOG": "off", "CATCHMENT_GATEWAY_API_KEY": "sesame", "JAVA_OPTS": options}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=os.environ | settings) as server:
        try:
            banner = ""
            while "Ctrl-C" not in banner:
                line = server.stderr.readline()
                assert line, banner
                banner += line
            yield re.search(r"(?im)^gateway +(http://\S+)", banner)[1]
        finally:
            server.kill()
