from fractions import Fraction

import gppm


class OwnField(gppm.Field):
    """A user's field, which field-own.pickle names."""

    name = "fractions"

    def element(self, value):
        return Fraction(value)

    def encode(self, element):
        return str(element)
