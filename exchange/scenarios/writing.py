"""A scenario as a file. What is as usual is left out, and reading it gives the scenario back."""

from datetime import date
from decimal import Decimal
from typing import Any

import tomlkit
from msgspec import Struct

from exchange.scenarios.scalars import show_scalar
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.shapes import Shape, keys_of, shape_of

WIDTH = 100


def write(scenario: Scenario) -> str:
    """It checks nothing: `read` the text to find its faults. A file's comments are not kept."""
    return text_from(tables_from(scenario))


def text_from(tables: dict[str, Any]) -> str:
    return "\n".join(_lines(tables, "")) + "\n"


def tables_from(table: Struct) -> dict[str, Any]:
    """The keys and values that its file has."""
    config = table.__struct_config__
    found: dict[str, Any] = {config.tag_field: config.tag} if config.tag_field else {}
    for key in keys_of(type(table)):
        if (value := getattr(table, key.field)) != key.default:
            found[key.name] = _shown(value, key.shape)
    return found


def _shown(value: Any, shape: Shape) -> Any:
    if shape.tables:
        return tables_from(value)
    if shape.container is dict:
        return {name: _shown(each, shape_of(shape.parts[1])) for name, each in value.items()}
    if shape.is_list:
        item = shape_of(shape.parts[0])
        return [_shown(each, item) for each in value]
    if shape.container is tuple:
        return [_shown(each, shape_of(kind)) for each, kind in zip(value, shape.parts, strict=True)]
    return show_scalar(value, shape)


def _lines(table: dict[str, Any], prefix: str) -> list[str]:
    """The file's own tables have headings, and deeper ones only if they wouldn't fit a line."""
    lines, headed = [], []
    for name, value in table.items():
        key = tomlkit.key(name).as_string()
        line, items = f"{key} = {inline(value)}", value if isinstance(value, list) else [value]
        tables = bool(items) and all(isinstance(each, dict) for each in items)
        if tables and (not prefix or len(line) > WIDTH):
            heading = f"[[{prefix}{key}]]" if isinstance(value, list) else f"[{prefix}{key}]"
            for item in items:
                headed += ["", heading, *_lines(item, f"{prefix}{key}.")]
        elif isinstance(value, list) and len(line) > WIDTH:
            lines += [f"{key} = [", *(f"  {inline(item)}," for item in value), "]"]
        elif isinstance(value, str) and "\n" in value:
            escaped = value.replace("\\", "\\\\").replace('"""', '""\\"')
            lines += [f'{key} = """', escaped, '"""']
        else:
            lines.append(line)
    return lines + headed


def inline(value: Any) -> str:
    if isinstance(value, dict):
        pairs = (f"{tomlkit.key(key).as_string()} = {inline(each)}" for key, each in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(inline, value))}]"
    if isinstance(value, Decimal):
        return f"{value:f}"
    return str(value) if isinstance(value, date) else tomlkit.item(value).as_string()
