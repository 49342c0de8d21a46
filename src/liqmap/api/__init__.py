"""Readers, assessment and mapping joined into the functions that `liqmap` exports."""
