"""Tables for Jupyter."""

from html import escape
from typing import Any

FIRST_ROWS = 20
MOST_ROWS = 1000

LEFT, RIGHT = "text-align:left", "text-align:right"
KWIC = {
    "transcript": LEFT,
    "speaker": LEFT,
    "start": RIGHT,
    "left": RIGHT,
    "match": "text-align:center;font-weight:bold",
    "right": LEFT,
}


def concordance(hits: list[dict[str, Any]], count: int) -> str:
    return _html(KWIC, [hit | {"start": _clock(hit["start"]), "match": _match(hit)} for hit in hits], count, "hit")


def table(columns: list[str], rows: list[dict[str, Any]], count: int) -> str:
    styles = {name: LEFT if any(isinstance(row[name], str) for row in rows) else RIGHT for name in columns}
    return _html(styles, rows, count, "row")


def _match(hit: dict[str, Any]) -> str:
    return f"{hit['match']} \u2039{' '.join(hit['units'])}\u203a" if hit.get("units") else str(hit["match"])


def _clock(seconds: float | None) -> str | None:
    if seconds is None:
        return None
    minutes, tenths = divmod(int(abs(seconds) * 10), 600)
    return f"{'-' if seconds < 0 else ''}{minutes}:{tenths / 10:04.1f}"


def _cell(tag: str, style: str, value: object) -> str:
    shown = "" if value is None else f"{value:.2f}" if isinstance(value, float) else str(value)
    return f'<{tag} style="{style}">{escape(shown)}</{tag}>'


def _html(styles: dict[str, str], rows: list[dict[str, Any]], count: int, thing: str) -> str:
    head = "".join(_cell("th", style, name) for name, style in styles.items())
    lines = ("".join(_cell("td", style, row[name]) for name, style in styles.items()) for row in rows)
    body = "".join(f"<tr>{line}</tr>\n" for line in lines)
    summary = f"{count:,} {thing}{'' if count == 1 else 's'}"
    summary += f", showing the first {len(rows):,}" if len(rows) < count else ""
    # The classes keep MathJax from reading tags such as `$.` as formulas.
    return (
        f'<table class="tex2jax_ignore mathjax_ignore"><thead><tr>{head}</tr></thead>\n'
        f"<tbody>\n{body}</tbody></table><p>{summary}</p>"
    )
