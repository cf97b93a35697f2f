"""The type hints can be evaluated. Testing/Install/Tools/test_mypy.py checks what they take."""

import inspect
import typing

import linefields
from fields import Case


class Hints(Case):
    def test_all_can_be_evaluated(self):
        classes = [getattr(linefields.results, name) for name in linefields.results.__all__]
        methods = [method for each in classes
                   for _, method in inspect.getmembers(each, inspect.isfunction)]
        public = [getattr(linefields, name) for name in linefields.__all__]
        for each in filter(callable, public + classes + methods):
            with self.subTest(each.__qualname__):
                hints = typing.get_type_hints(each)
                self.assertLessEqual(set(getattr(each, "__annotations__", {})), set(hints))
