"""Boring logs and soundings from tables."""
