"""Plain values that every other layer shares.

These modules do without ``from __future__ import annotations``, under which Python would compile
the type of each field of each named tuple whenever Sphinx starts.
"""
