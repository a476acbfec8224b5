import re
from pathlib import Path

import pytest

MANUAL = Path(__file__).resolve().parents[3] / "docs/python.md"


@pytest.mark.filterwarnings("ignore::catchment.CatchmentWarning")
def test_the_manuals_code_runs(examples, gateway, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(examples)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CATCHMENT_API_KEY", "sesame")
    blocks = re.findall(r"(?ms)^```python\n(.*?)^```", MANUAL.read_text(encoding="utf-8"))
    names = {}

    exec("".join(blocks).replace("http://localhost:8080", gateway), names)

    assert names["result"].converged
