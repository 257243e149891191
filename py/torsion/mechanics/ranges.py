"""Range checks that serve floats and NumPy arrays alike."""


def require(condition: object, message: str) -> None:
    """Raise ValueError unless the condition holds, for every element if it is an array."""
    if condition is True:
        return
    every = getattr(condition, "all", None)
    if not (every() if every else condition):
        raise ValueError(message)
