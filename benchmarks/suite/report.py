"""Tables and plots."""

from __future__ import annotations

from pathlib import Path

Curves = dict[str, list[tuple[float, float]]]
ABSENT = "not installed"


def table(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|" + "---|" * len(columns))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def plot(folder: Path | None, name: str, x_label: str, y_label: str, curves: Curves) -> None:
    """Draws curves on logarithmic axes, if there is a folder to draw into."""
    if folder is None:
        return
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log", xlabel=x_label, ylabel=y_label)
    for (label, points), marker in zip(curves.items(), "os^Dv", strict=False):
        if points:
            axes.plot(*zip(*points, strict=True), marker=marker, label=label)
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(folder / f"{name}.png", dpi=100)
