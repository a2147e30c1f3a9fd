from _managers import Transparent
from arraylens import certainly
from sklearn import _output

__partial__ = True

def _configure(options):
    if not certainly("transform_output" not in options and "array_api_dispatch" not in options):
        # The interpreter reads a module's attribute as unknown once it has been assigned.
        _output.IS_NUMPY = False

def _unremembered():
    # A top-level rule's result is remembered, and its effect would be skipped on the next call.
    def set_config(*args, **options):
        _configure(options)
    return set_config

set_config = _unremembered()

def config_context(**options):
    _configure(options)
    return Transparent()
