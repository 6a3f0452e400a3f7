"""Draws the chart of delay and CO2 against the penetration rate."""

from html import escape

from measuring.control import SHARES

PEERS = {"own plan": "#555555", "retimed plan": "#b8620a", "SUMO actuated": "#7b4fb0"}
OURS = "#0b7a4b"
WIDTH, HEIGHT, LEFT, TOP = 230, 170, 44, 64

Row = dict[str, str]


def text(x: float, y: float, words: str, anchor: str = "middle", colour: str = "#222222") -> str:
    return (f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">'
            f"{escape(words)}</text>")


def panel(rows: list[Row], key: str, title: str, left: float, top: float) -> list[str]:
    """One map's figure. The shares are evenly spaced, and the values start at zero."""
    most = 1.08 * max(float(row[key]) for row in rows)
    right, bottom = left + WIDTH - 62, top + HEIGHT - 56

    def y(value: float) -> float:
        return bottom - (bottom - top) * value / most

    def x(share: float) -> float:
        return left + 10 + (right - left - 20) * SHARES.index(share) / (len(SHARES) - 1)

    parts = [text((left + right) / 2, top - 8, title),
             f'<path d="M{left} {top}V{bottom}H{right}" fill="none" stroke="#999999"/>']
    step = next(one for one in (10, 20, 50, 100, 200, 500, most) if most / one <= 5)
    parts += [text(left - 5, y(i * step) + 4, f"{i * step:.0f}", "end")
              for i in range(int(most / step) + 1)]
    parts += [text(x(share), bottom + 15, f"{100 * share:.0f} %") for share in SHARES]
    parts += [f'<path d="M{left} {y(float(row[key])):.1f}H{right}" stroke-dasharray="5 3" '
              f'stroke="{PEERS[row["control"]]}"/>' for row in rows if row["control"] in PEERS]
    points = sorted((x(float(row["equipped"])), y(float(row[key])))
                    for row in rows if row["control"] == "Shingo")
    line = " ".join(f"{across:.1f},{down:.1f}" for across, down in points)
    parts.append(f'<polyline points="{line}" fill="none" stroke="{OURS}" stroke-width="2"/>')
    return parts + [f'<circle cx="{across:.1f}" cy="{down:.1f}" r="3" fill="{OURS}"/>'
                    for across, down in points]


def draw(rows: list[Row]) -> str:
    maps = sorted({row["map"] for row in rows})
    width, height = len(maps) * WIDTH, TOP + 2 * HEIGHT - 12
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
             'font-family="sans-serif" font-size="12">',
             '<rect width="100%" height="100%" fill="#ffffff"/>']
    for place, (name, colour) in enumerate({"Shingo": OURS, **PEERS}.items()):
        parts.append(text(LEFT + 130 * place, 22, ("- - " if place else "— ") + name, "start",
                          colour))
    for column, name in enumerate(maps):
        own = [row for row in rows if row["map"] == name]
        left = LEFT + column * WIDTH
        parts += panel(own, "delay_s", f"{name}: delay (s)", left, TOP)
        parts += panel(own, "co2_g", f"{name}: CO₂ (g)", left, TOP + HEIGHT)
    parts.append(text(width / 2, height - 8, "vehicles with a radio"))
    return "\n".join(parts) + "\n</svg>\n"
