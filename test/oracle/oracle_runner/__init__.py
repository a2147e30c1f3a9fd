"""Runs programs on the real libraries and records what their assignments bind."""
