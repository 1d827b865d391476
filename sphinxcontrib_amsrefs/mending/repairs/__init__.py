"""Repairs of what exporters and hurried authors write. None of them knows the style.

A repair may change the form of a value. It may drop words or move a value only if the record
could mean nothing else: a true repetition, or an exporter's bookkeeping matched as a whole.
"""
