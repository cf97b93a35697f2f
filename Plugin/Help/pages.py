"""Turns docs/reference.md into the plugin's help pages: pages.py FOLDER.

They replace those that ParaView makes from the XML, which lack inherited properties and arrays.
"""

import html
import re
import sys
from pathlib import Path
from xml.etree.ElementTree import Element

import reference


def inline(text: str) -> str:
    text = re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", html.escape(text))
    text = re.sub(r"\*\*(.*?)\*\*", r"<b>\1</b>", text)
    return re.sub(r"`([^`]*)`", r"<code>\1</code>", text).replace(r"\|", "|")


def row(line: str, tag: str) -> str:
    cells = re.split(r"(?<!\\)\|", line)[1:-1]
    return "<tr>" + "".join(f"<{tag}>{inline(cell.strip())}</{tag}>" for cell in cells) + "</tr>"


def block(text: str) -> str:
    """A heading, a table or a paragraph: all the Markdown that the reference uses."""
    if text.startswith("#"):
        marks, title = text.split(" ", 1)
        return f"<h{len(marks)}>{inline(title)}</h{len(marks)}>"
    if text.startswith("|"):
        head, _, *body = text.splitlines()
        rows = row(head, "th") + "".join(row(line, "td") for line in body)
        return f'<table border="1" cellspacing="0" cellpadding="4">{rows}</table>'
    return f"<p>{inline(text)}</p>"


def page(title: str, markdown: str, extra: str = "") -> str:
    blocks = re.split(r"\n\s*\n", re.sub(r"<!--.*?-->", "", markdown).strip())
    body = "\n".join([*map(block, blocks), extra])
    head = f'<meta charset="utf-8"><title>{title}</title>'
    text = f"<html><head>{head}</head><body>\n{body}\n</body></html>\n"
    return text.encode("ascii", "xmlcharrefreplace").decode()


def main(folder: Path) -> None:
    text = reference.updated(reference.REFERENCE.read_text("utf-8"))
    proxies = list(reference.proxies())
    by_name = {proxy.get("name"): proxy for _, proxy in proxies}

    def with_inherited(proxy: Element) -> str:
        base = by_name.get(proxy.get("base_proxyname"))
        own = reference.section(text, proxy) or ""
        return own if base is None else own + "\n\n" + with_inherited(base)

    folder.mkdir(parents=True, exist_ok=True)
    links = []
    for group, proxy in proxies:
        if group in ("filters", "sources"):
            name = f"{group}.{proxy.get('name')}.html"
            title = proxy.attrib["label"].strip()
            (folder / name).write_text(page(title, with_inherited(proxy), FOOTER))
            links.append(f'<li><a href="{name}">{title}</a></li>')
    introduction = text.split("\n## ")[0]
    (folder / "index.html").write_text(
        page("Discrete Line Fields", introduction, f"<ul>{''.join(links)}</ul>"))


FOOTER = ('<p>† Advanced: shown by the gear button of the Properties panel.</p>'
          '<p><a href="index.html">All line field filters</a></p>')

if __name__ == "__main__":
    main(Path(sys.argv[1]))
