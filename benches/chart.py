"""Draws the benchmark's bar chart as SVG."""

from html import escape

COLOURS: dict[str, str] = {"oxprintf": "#c2410c", "stb_sprintf": "#94a3b8"}
WIDTH, LEFT, TOP, BAR, GAP = 760, 230, 56, 11, 8


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {attributes}>{escape(words)}</text>'


def draw(speeds: dict[str, dict[str, float]]) -> str:
    """`speeds` holds, for each row, each library's speed as a multiple of glibc's."""
    scale: float = (WIDTH - LEFT - 50) / max(max(row.values()) for row in speeds.values())
    parts: list[str] = [text(LEFT, 22, "speed as a multiple of glibc's", 'font-size="15"')]
    for index, (name, colour) in enumerate(COLOURS.items()):
        x: int = LEFT + 110 * index
        parts.append(f'<rect x="{x}" y="33" width="{BAR}" height="{BAR}" fill="{colour}"/>')
        parts.append(text(x + 16, 43, name))
    y: int = TOP
    for name, row in speeds.items():
        parts.append(text(LEFT - 8, y + BAR + 4, name, 'text-anchor="end"'))
        for library, speed in row.items():
            size: str = f'width="{speed * scale:.0f}" height="{BAR}"'
            parts.append(f'<rect x="{LEFT}" y="{y}" {size} fill="{COLOURS[library]}"/>')
            parts.append(text(LEFT + speed * scale + 4, y + BAR - 2, f"{speed:.1f}", 'font-size="10"'))
            y += BAR
        y += GAP
    parts.append(f'<path d="M{LEFT + scale:.0f} {TOP - 4}V{y}" stroke="#000" stroke-dasharray="3"/>')
    parts.append(text(LEFT + scale, y + 13, "glibc", 'text-anchor="middle"'))
    head: str = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y + 22}" '
        'font-family="sans-serif" font-size="12"><rect width="100%" height="100%" fill="#fff"/>'
    )
    return "\n".join([head, *parts, "</svg>\n"])
