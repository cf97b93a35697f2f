"""Messages name what a user of NumPy can do, and nothing of ParaView's."""

import re
from pathlib import Path

import numpy as np

import linefields
from fields import Case, square
from linefields._wording import CURES, in_python_terms

ROOT = Path(__file__).resolve().parents[2]
#: Their messages arise only on several ranks, which the package never has.
OF_MPI = ("Core/Pieces/", "Core/Analysis/Piece")
#: Inside a sentence, any other word with a capital is taken for the name of a filter.
PROPER_NAMES = {"Abaqus", "Angle", "Auto", "Bezier", "Buffer", "CalculiX", "Cartesian", "Degrees",
                "Direction", "Exodus", "GiB", "Kratos", "Lagrange", "Laplace", "Matching", "Morse",
                "NaN", "Scalar", "SfePy", "Tensor", "Tracker"}
OF_PARAVIEW = re.compile(
    r"(?i)\b(ParaView|plugin|filters?|(?<!DXF )files?|blocks?|ranks?|MPI|OutputPort)\b")


def sentences_in(source):
    """Its texts of several words. Those that follow each other are joined."""
    tokens = r"""//[^\n]*|/\*.*?\*/|'(?:[^'\\]|\\.)'|((?:"(?:[^"\\\n]|\\.)*"[\s+]*)+)"""
    for found in re.finditer(tokens, source, re.DOTALL):
        text = "".join(re.findall(r'"((?:[^"\\\n]|\\.)*)"', found[1] or ""))
        if re.search(r"[a-z] [a-z]|[a-z] \w+ \w", text):
            yield text


def foreign_words(text):
    """What is left of ParaView in a message once it has been translated."""
    plain = re.sub(r"(?<!\w)'[^']*('|$)", "''", in_python_terms(text))
    named = re.findall(r"(?<=[\w,;] )[A-Z][a-z]\w*", plain)
    return sorted({*named, *OF_PARAVIEW.findall(plain)} - PROPER_NAMES)


def messages_of_the_library():
    paths = [path for folder in ("Core", "CInterface") for path in (ROOT / folder).rglob("*")
             if path.suffix in (".h", ".cpp")
             and not path.relative_to(ROOT).as_posix().startswith(OF_MPI)]
    return [text for path in paths for text in sentences_in(path.read_text(encoding="utf-8"))]


class Sources(Case):
    def test_each_cure_is_translated(self):
        messages = messages_of_the_library()
        self.assertGreater(len(messages), 300)
        left = {text: foreign_words(text) for text in messages if foreign_words(text)}
        self.maxDiff = None
        self.assertEqual(left, {}, "Add these to CURES in Python/linefields/_wording.py.")

    def test_each_translation_is_in_use(self):
        messages = "\n".join(messages_of_the_library())
        self.assertEqual([cure for cure in CURES if not re.search(cure, messages)], [])

    def test_a_new_cure_would_be_found(self):
        source = '''// Apply Glyph, as "a comment says".
            throw InputError("It is too rough. Set FieldType to 'Angle in Degrees', or apply "
                             "Smooth first, on " + name + " with more ranks.");'''
        self.assertEqual([foreign_words(text) for text in sentences_in(source)],
                         [["Smooth"], ["ranks"]])


class Calls(Case):
    def test_errors(self):
        points, cells, field = square(5)
        with self.assertRaisesRegex(ValueError, "For its minima, saddles and maxima, use topology"):
            linefields.degenerate_points(points, cells, field[:, 0], field_type="scalar")
        with self.assertRaisesRegex(ValueError, "Remove its cells, or repair the arrays"):
            linefields.topology(points * [1, np.nan, 1], cells, field)
        with self.assertRaisesRegex(ValueError, "one mesh by interpolation, or use degenerate_po"):
            linefields.track([np.ones((4, 4)), np.ones((4, 5))])

    def test_a_warning(self):
        with self.assertWarnsRegex(linefields.LineFieldWarning, "Give the fields of all steps"):
            linefields.track([np.ones((4, 4))])
