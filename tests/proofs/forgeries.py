"""Ways to alter a saved result, and to ask for a verdict on it."""

import copy

import gppm


def as_changes(result):
    data = result.to_dict()
    data.pop("certificates", None)
    return data | {"changes": result.certificates.to_list()}


def numbers(data, place=()):
    """The place and value of every integer."""
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from numbers(value, (*place, key))
    elif isinstance(data, int):
        yield place, data


def altered(data, place, value):
    inner = data = copy.deepcopy(data)
    for key in place[:-1]:
        inner = inner[key]
    inner[place[-1]] = value
    return data


def accepts(A, proof):
    """The verifier's verdict. Only plain data may be refused for its form."""
    malformed = [gppm.InputError] if isinstance(proof, dict) else []
    try:
        gppm.verify(A, proof)
    except (gppm.CertificateError, *malformed):
        return False
    return True
