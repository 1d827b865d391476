"""Roles, directives and nodes, on docutils alone."""
