# Whether results are NumPy arrays, as they are until `set_config` asks for another library's.
IS_NUMPY = True
