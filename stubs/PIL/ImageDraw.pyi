from arraylens import unknown

__partial__ = True

def Draw(im, *rest, **options):
    """Drawing changes neither the mode nor the size."""
    return unknown()
