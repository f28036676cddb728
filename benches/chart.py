#!/usr/bin/env python3
"""Draws docs/performance.svg from the main table of docs/performance.md."""

from pathlib import Path
from xml.sax.saxutils import escape

DOCS = Path(__file__).resolve().parent.parent / "docs"
USES = {"bump": "#1f6fb2", "cursor": "#e08a1e", "drain": "#7a7a7a"}
LEFT, TOP, PER_RATIO, BAR, ROW = 230, 44, 190, 8, 32


def rows() -> list[tuple[str, list[float]]]:
    text = (DOCS / "performance.md").read_text()
    table = text[text.index("| input |") :].split("\n\n")[0].splitlines()
    head, _, *cells = [[cell.strip(" *`") for cell in line.strip("|").split("|")] for line in table]
    return [(row[0], [float(row[head.index(use)]) for use in USES]) for row in cells]


def main() -> None:
    data = rows()
    bottom = TOP + ROW * len(data)
    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for index, (use, colour) in enumerate(USES.items()):
        x = LEFT + 100 * index
        parts.append(f'<rect x="{x}" y="14" width="12" height="12" fill="{colour}"/><text x="{x + 17}" y="25">{use}</text>')
    for index, (label, ratios) in enumerate(data):
        y = TOP + ROW * index
        parts.append(f'<text x="{LEFT - 8}" y="{y + 17}" text-anchor="end">{escape(label)}</text>')
        for bar, (ratio, colour) in enumerate(zip(ratios, USES.values())):
            parts.append(f'<rect x="{LEFT}" y="{y + BAR * bar}" width="{ratio * PER_RATIO:.0f}" height="{BAR - 1}" fill="{colour}"/>')
    for ratio, label in [(0, "0"), (1, "logos"), (1.5, "1.5×"), (2, "2×")]:
        x, colour = LEFT + ratio * PER_RATIO, "black" if ratio == 1 else "#ccc"
        parts.append(f'<line x1="{x}" y1="{TOP - 6}" x2="{x}" y2="{bottom}" stroke="{colour}"/>')
        parts.append(f'<text x="{x}" y="{bottom + 16}" text-anchor="middle">{label}</text>')
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="690" height="{bottom + 28}" font-family="sans-serif" font-size="13">'
    (DOCS / "performance.svg").write_text("\n".join([head, *parts, "</svg>\n"]))


if __name__ == "__main__":
    main()
