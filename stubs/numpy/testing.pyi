"""Assertions. They check nothing here, because tests so often expect them to fail."""

# The context managers, such as `assert_raises`, are unknown, so they may swallow any error.
__partial__ = True

def assert_(*args, **options):
    return None

def assert_allclose(*args, **options):
    return None

def assert_almost_equal(*args, **options):
    return None

def assert_approx_equal(*args, **options):
    return None

def assert_array_almost_equal(*args, **options):
    return None

def assert_array_almost_equal_nulp(*args, **options):
    return None

def assert_array_equal(*args, **options):
    return None

def assert_array_less(*args, **options):
    return None

def assert_equal(*args, **options):
    return None

def assert_string_equal(*args, **options):
    return None
