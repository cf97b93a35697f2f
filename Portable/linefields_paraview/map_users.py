"""What a colour map colours."""

from typing import Any, List, NamedTuple

from .properties import consumers, field_texts, get, input_information, linked

#: Marks the maps that were made from Styles.xml.
STYLED = "LineFieldStyled"


class Colored(NamedTuple):
    representation: Any
    array: str
    association: int
    information: Any
    is_visible: bool


def is_styled(colors: Any) -> bool:
    return colors is not None and bool(colors.HasAnnotation(STYLED))


def users_of(colors: Any) -> List[Colored]:
    users = []
    for user in consumers(colors):
        if (user.IsA("vtkSMRepresentationProxy") and user.GetProperty("ColorArrayName")
                and linked(user, "Input") is not None):
            *_, association, name = get(user, "ColorArrayName")
            array = name and input_information(user).GetArrayInformation(name, int(association))
            if array:
                users.append(
                    Colored(user, name, int(association), array, get(user, "Visibility")[0] != 0))
    return users


def field_arrays_of(representation: Any) -> List[str]:
    """The names of the arrays from which the shown data was made, or none."""
    # Each block repeats them.
    return list(dict.fromkeys(field_texts(input_information(representation), "FieldArray")))
