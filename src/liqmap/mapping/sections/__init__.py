"""Sections through the ground: where they run, and what they cut."""
