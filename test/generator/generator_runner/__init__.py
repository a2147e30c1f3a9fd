"""The Python half of the generator: runs calls on the real library."""
