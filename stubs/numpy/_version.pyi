from arraylens import library_version

VERSION = library_version("numpy")
