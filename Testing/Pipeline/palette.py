"""The colours of Plugin/Styles.xml."""

from pathlib import Path
from xml.etree.ElementTree import parse

PLUGIN = Path(__file__).resolve().parents[2] / "Plugin"
STYLES = parse(PLUGIN / "Styles.xml")
COLORS = {color.get("name"): [float(x) for x in color.get("rgb").split()]
          for color in STYLES.iter("Color")}
