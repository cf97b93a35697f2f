"""The XML, the VTK classes and the C library agree on each property's values."""

import sys
import unittest

import numpy as np

import linefields
import support
from support import dlf

sys.path.append(str(support.ROOT / "Plugin/Help"))
import reference  # noqa: E402


def ranged_properties():
    """Each property that takes the nearest value in a range, with a filter that has it."""
    for group, proxy in reference.proxies():
        if group != "writers":
            name = proxy.get("class")
            algorithm = getattr(dlf, "vtkLineFieldTopology" if "Algorithm" in name else name)()
            for prop in reference.properties(proxy):
                if hasattr(algorithm, f"Get{prop.get('name')}MinValue"):
                    yield algorithm, prop


class Options(unittest.TestCase):
    def test_the_panel_offers_no_value_out_of_range(self):
        checked = 0
        for algorithm, prop in ranged_properties():
            name = prop.get("name")
            least, most = (getattr(algorithm, f"Get{name}{end}Value")() for end in ("Min", "Max"))
            offered = [float(entry.get("value")) for entry in prop.iter("Entry")] + [
                float(domain.get(end)) for domain in prop if domain.tag.endswith("RangeDomain")
                for end in ("min", "max") if domain.get(end)]
            with self.subTest(algorithm.GetClassName(), property=name):
                self.assertTrue(all(least <= value <= most for value in offered))
            checked += len(offered)
        self.assertGreater(checked, 50)

    def test_a_value_out_of_range_becomes_the_nearest_with_a_warning(self):
        for algorithm, prop in ranged_properties():
            name = prop.get("name")
            least = getattr(algorithm, f"Get{name}MinValue")()
            with self.subTest(algorithm.GetClassName(), property=name), support.messages() as log:
                getattr(algorithm, "Set" + name)(least - 1)
                self.assertEqual(getattr(algorithm, "Get" + name)(), least)
                self.assertIn(f"{name} cannot be '{least - 1:g}'", "".join(log.warnings))

    def test_any_other_bad_value_gets_the_error_of_the_library(self):
        data = support.run(dlf.vtkTensorFieldExample, Resolution=5).GetOutput()
        for name, keyword, value in [("SlotsPerEdge", "slots_per_edge", 7),
                                     ("CreaseAngle", "crease_angle", np.nan),
                                     ("MinimumRegionArea", "minimum_region_area", np.nan)]:
            with self.subTest(name):
                with self.assertRaises(ValueError) as refusal:
                    linefields.topology(np.zeros((3, 3)), **{keyword: value})
                with support.messages() as log:
                    result = support.run(dlf.vtkLineFieldTopology, data, **{name: value})
                self.assertIn(str(refusal.exception).replace(keyword, name), "".join(log.errors))
                self.assertEqual(result.GetOutput(0).GetNumberOfPoints(), 0)
