"""docs/reference.md, the tooltips and the help pages agree with what the plugin really offers."""

import re
import sys
import unittest

from paraview import simple

import support

sys.path.append(str(support.ROOT / "Plugin/Help"))
import reference  # noqa: E402

TEXT = reference.REFERENCE.read_text("utf-8")
PUBLIC = [proxy for group, proxy in reference.proxies() if group in ("filters", "sources")]
# The others only give a class other defaults.
OWN_CLASS = [proxy for proxy in PUBLIC if proxy.get("class") == "vtk" + proxy.get("name")]


def arrays(data):
    places = {"point": "GetPointData", "cell": "GetCellData", "column": "GetRowData"}
    found = {place: getattr(data, get)() for place, get in places.items() if hasattr(data, get)}
    return {(place, attributes.GetArrayName(i)) for place, attributes in found.items()
            for i in range(attributes.GetNumberOfArrays())}


def documented_arrays(section, port):
    """The rows `| port | place | names | meaning |` of a section."""
    rows = re.findall(rf"^\| {port} \| (point|cell|column) \|(.*?)\|", section, re.MULTILINE)
    return {(place, name) for place, names in rows for name in re.findall(r"`(\w+)`", names)}


class Reference(unittest.TestCase):
    def test_properties_are_current(self):
        self.assertTrue(reference.updated(TEXT) == TEXT, "Run: python3 Plugin/Help/reference.py")

    def test_every_proxy_has_a_section_and_tooltips(self):
        self.assertTrue(PUBLIC)
        for _, proxy in reference.proxies():
            with self.subTest(proxy.get("name")):
                self.assertIsNotNone(reference.section(TEXT, proxy))
                for prop in reference.properties(proxy):
                    self.assertTrue(reference.documentation(prop), prop.get("name"))

    def test_every_filter_is_in_the_menu_and_the_python_package(self):
        for proxy in PUBLIC:
            with self.subTest(proxy.get("name")):
                self.assertEqual(proxy.find("Hints/ShowInMenu").get("category"), "Line Fields")
                self.assertTrue(reference.documentation(proxy))
                self.assertTrue(hasattr(support.dlf, proxy.get("class")))

    def test_defaults_are_the_same_without_proxies(self):
        for proxy in OWN_CLASS:
            plain = getattr(support.dlf, proxy.get("class"))()
            wrapped = getattr(simple, proxy.get("name"))
            made = wrapped() if plain.GetNumberOfInputPorts() == 0 else wrapped(
                Input=simple.TensorFieldExample())
            for name in made.ListProperties():
                value = getattr(plain, "Get" + name, lambda: None)()
                if isinstance(value, (int, float, tuple)):
                    with self.subTest(proxy.get("name"), property=name):
                        self.assertEqual(getattr(made.GetClientSideObject(), "Get" + name)(), value)

    def test_output_arrays_are_those_listed(self):
        example = simple.TensorFieldExample()
        for proxy in OWN_CLASS:
            name = proxy.get("name")
            source = example if name != "RegionTable" else simple.PassArrays(
                Input=simple.OutputPort(simple.LineFieldTopology(Input=example), 2),
                PointDataArrays=["Tensor"], CellDataArrays=["RegionId"],
                FieldDataArrays=["RegionField"])
            is_source = name == "TensorFieldExample"
            made = source if is_source else getattr(simple, name)(Input=source)
            passed_on = set() if is_source else arrays(support.fetch(source))
            for port in range(made.GetNumberOfOutputPorts()):
                with self.subTest(name, port=port), support.messages():
                    listed = documented_arrays(reference.section(TEXT, proxy), port)
                    self.assertEqual(
                        arrays(support.fetch(made, port)) - passed_on, listed - passed_on)


class Pages(unittest.TestCase):
    def test_links_lead_somewhere(self):
        for page in [support.ROOT / "README.md", *support.ROOT.glob("docs/*.md")]:
            for target in re.findall(r"\]\((?!\w+:)([^)#]+)", page.read_text("utf-8")):
                with self.subTest(page.name, link=target):
                    self.assertTrue((page.parent / target).exists())
