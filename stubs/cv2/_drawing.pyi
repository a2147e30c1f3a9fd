"""Drawing writes to the image and returns it."""

from arraylens import certainly, escape, unknown
from cv2._mat import MatOrNone, depth

def line(img: MatOrNone, *rest, **options):
    escape(img)
    if img is None:
        return None
    if certainly(img.ndim in (2, 3) and depth(img).name == img.dtype.name):
        return img
    return unknown()

arrowedLine = line
rectangle = line
circle = line
ellipse = line
polylines = line
fillPoly = line
fillConvexPoly = line

def drawContours(image: MatOrNone, *rest, **options):
    return line(image)
